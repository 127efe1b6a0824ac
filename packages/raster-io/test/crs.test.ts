import { execFileSync, spawnSync } from "node:child_process";
import { createRaster } from "@vagile/core";
import { checkSameGrid } from "@vagile/core/internal";
import { decodeRaster, encodeRaster } from "@vagile/raster-io";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "./support.js";

const cell = (crs) => createRaster({ width: 1, height: 1, crs }, 1);
const GRID = Buffer.from("ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1\n");
const withPrj = (text) => decodeRaster("a.asc", { "a.asc": GRID, "a.prj": Buffer.from(text) });
const compare = (a, b) => () => checkSameGrid({ key: "a", ...a }, { key: "b", ...b });
const lonLat = (datum) =>
  `GEOGCS["x",DATUM["${datum}",SPHEROID["x",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;

test.each([
  ["EPSG:32633", "+proj=tmerc +lon_0=15 +k_0=0.9996 +x_0=500000 +ellps=WGS84"],
  ["EPSG:32733", "Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nYshift 10000000"],
  ["EPSG:25832", "EPSG:3044"],
  ["+init=epsg:4258", lonLat("D_ETRS_1989")],
])("%s is the same as %s", async (a, b) => {
  expect(compare(await withPrj(a), await withPrj(b))).not.toThrow();
});

test.each([
  ["EPSG:32633", "+proj=utm +zone=34 +datum=WGS84"],
  ["EPSG:32633", "+proj=utm +zone=33 +south +datum=WGS84"],
  ["EPSG:32633", "+proj=utm +zone=33 +datum=WGS84 +units=km"],
  ["EPSG:32633", "+proj=utm +zone=33 +ellps=GRS80"],
  ["EPSG:4269", lonLat("D_ETRS_1989")],
  ["EPSG:28355", "EPSG:7855"],
])("%s differs from %s", async (a, b) => {
  expect(compare(await withPrj(a), await withPrj(b))).toThrow(/differ in CRS/);
});

test("what cannot be decided is said so", async () => {
  const undecided = /could not be shown to be the same.*assign/;
  expect(compare(cell({ lonLat: false, epsg: 3035 }), cell({ lonLat: false }))).toThrow(undecided);
  expect(compare(await withPrj("EPSG:4258"), await withPrj(lonLat("Local")))).toThrow(undecided);
});

test("a code without a known definition is not dropped from an ASCII grid", async () => {
  await expect(encodeRaster("a.asc", cell({ lonLat: false, epsg: 9 }))).rejects.toThrow(/EPSG:9/);
});

test("replacing an ASCII grid removes its old .prj", async () => {
  const path = scratchFolder()("a.asc");
  await writeRaster(path, cell({ lonLat: true, epsg: 4326 }));
  await writeRaster(path, cell(undefined));
  expect((await readRaster(path)).grid.crs).toBeUndefined();
});

describe.skipIf(spawnSync("gdalsrsinfo", ["--version"]).error)("in GDAL's wordings", () => {
  const codes = process.env.EPSG_CODES?.split(" ") ?? ["4326", "3035", "27700", "2264", "3031"];
  const run = (tool, ...args) => execFileSync(tool, args, { encoding: "utf8" });

  test.each(codes)("EPSG:%s is one system", { timeout: 60_000 }, async (code) => {
    const path = scratchFolder();
    const coded = await withPrj(`EPSG:${code}`);
    const [proj, ...others] = ["proj4", "wkt_esri", "wkt2"].map((form) =>
      run("gdalsrsinfo", "-o", form, `EPSG:${code}`).trim(),
    );
    for (const text of [proj, ...others]) {
      expect(compare(coded, await withPrj(text)), text).not.toThrow();
    }
    await writeRaster(path("ours.asc"), coded);
    run("gdal_translate", "-q", path("ours.asc"), path("copy.tif"));
    expect(compare(coded, await readRaster(path("copy.tif"))), "our .prj").not.toThrow();
    run("gdal_translate", "-q", "-a_srs", proj, path("ours.asc"), path("keys.tif"));
    expect(compare(coded, await readRaster(path("keys.tif"))), "custom keys").not.toThrow();
  });
});
