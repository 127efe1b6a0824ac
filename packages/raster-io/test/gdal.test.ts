import { spawnSync } from "node:child_process";
import { createRaster } from "@vagile/core";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { describe, expect, test } from "vitest";
import { fixture, scratchFolder } from "./support.js";

const absent = spawnSync("gdalinfo", ["--version"]).status !== 0;

function gdal(tool, ...args) {
  const { stdout, stderr, status } = spawnSync(tool, args, { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}
const describeFile = (path) => JSON.parse(gdal("gdalinfo", "-json", "-proj4", path));
const creation = (settings) => settings.split(" ").flatMap((setting) => ["-co", setting]);

const grid = { width: 301, height: 230, left: 500, top: 9000, cellWidth: 30, cellHeight: 20 };
const noise = (row, col) => (row > 200 ? 3 : Math.floor(Math.abs(Math.sin(row * 301 + col)) * 250));
const holed = (row, col) => (row % 50 < 20 && col < 40 ? NaN : noise(col, row));

function expectSameCells(actual, expected) {
  const differing = (band, at) =>
    band.findIndex((value, cell) => !Object.is(value, expected.bands[at][cell]));
  expect(actual.bands.map(differing)).toEqual(expected.bands.map(() => -1));
}

describe.skipIf(absent)("with GDAL installed", { timeout: 30_000 }, () => {
  test.each([
    ["uint8", "Byte", 255],
    ["int16", "Int16", -32768],
    ["int32", "Int32", -2147483648],
    ["float32", "Float32", "NaN"],
    ["float64", "Float64", "NaN"],
  ])("GDAL reads %s", async (dataType, type, noDataValue) => {
    const path = scratchFolder();
    const raster = createRaster({ ...grid, crs: { lonLat: false, epsg: 32633 } }, noise, holed, 0);
    const bandNames = ["a & <b>", "Größe", "c"];
    await writeRaster(path("a.tif"), { ...raster, bandNames }, { dataType });
    const info = describeFile(path("a.tif"));
    expect(info.geoTransform).toEqual([500, 30, 0, 9000, 0, -20]);
    expect(info.coordinateSystem.wkt).toMatch(/ID\["EPSG",32633\]\]$/);
    expect(info.bands).toMatchObject(
      bandNames.map((description) => ({ description, type, noDataValue })),
    );
    gdal("gdal_translate", path("a.tif"), path("b.tif"));
    expectSameCells(await readRaster(path("b.tif")), raster);
  });

  test.each([
    "geo_custom_albers.tif",
    "geo_mollweide.tif",
    "geo_us_feet.tif",
    "geo_pixel_is_point.tif",
    "geo_none.tif",
  ])("a copy of %s lies where the original does", async (name) => {
    const copy = scratchFolder()(name);
    await writeRaster(copy, await readRaster(fixture(name)));
    const [written, original] = [copy, fixture(name)].map(describeFile);
    expect(written.coordinateSystem).toEqual(original.coordinateSystem);
    expect(written.geoTransform).toEqual(original.geoTransform);
  });

  const wgs84 =
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
  test.each([
    [{ lonLat: true, epsg: 4326 }, "+proj=longlat +datum=WGS84"],
    [{ lonLat: true, wkt: wgs84 }, "+proj=longlat +datum=WGS84"],
    [{ lonLat: false, proj: "+proj=moll +lon_0=10 +datum=WGS84" }, "+proj=moll +lon_0=10"],
  ])("a CRS is written from its description (%#)", async (crs, proj4) => {
    const path = scratchFolder()("a.tif");
    await writeRaster(path, createRaster({ width: 2, height: 2, crs }, 1));
    expect(describeFile(path).coordinateSystem.proj4).toContain(proj4);
    expect((await readRaster(path)).grid.crs).toMatchObject(crs);
  });

  test.each([
    ["Float64", "COMPRESS=LZW"],
    ["Float64", "COMPRESS=LZW BLOCKYSIZE=230 INTERLEAVE=BAND"],
    ["Float64", "COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG"],
    ["Float32", "COMPRESS=DEFLATE PREDICTOR=3 TILED=YES BIGTIFF=YES"],
    ["Int32", "COMPRESS=ZSTD PREDICTOR=2 TILED=YES INTERLEAVE=BAND"],
    ["Float32", "COMPRESS=LERC_DEFLATE TILED=YES INTERLEAVE=BAND"],
    ["Int16", "COMPRESS=LERC"],
    ["UInt16", "NBITS=11"],
    ["UInt32", "NBITS=24"],
    ["UInt32", "NBITS=24 ENDIANNESS=BIG"],
    ["UInt32", "NBITS=27 TILED=YES"],
  ])("%s with %s is read", async (type, settings) => {
    const path = scratchFolder();
    const float = type.startsWith("Float");
    const second = float ? (row, col) => holed(row, col) / 8 : 7;
    const raster = createRaster(grid, noise, second);
    await writeRaster(path("a.tif"), raster);
    gdal(
      "gdal_translate",
      "-ot",
      type,
      "-a_nodata",
      "none",
      ...creation(settings),
      path("a.tif"),
      path("b.tif"),
    );
    expectSameCells(await readRaster(path("b.tif")), raster);
  });

  test("LERC's alpha band marks no-data", async () => {
    const path = scratchFolder()("a.tif");
    gdal("gdal_translate", ...creation("COMPRESS=LERC"), fixture("nodata_alpha.tif"), path);
    expectSameCells(await readRaster(path), await readRaster(fixture("nodata_alpha.tif")));
  });
});
