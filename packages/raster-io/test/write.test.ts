import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { createGrid, createRaster } from "@vagile/core";
import { decodeRaster, encodeRaster, openRaster } from "@vagile/raster-io";
import { createRasterFile, openRasterFile, readRaster, writeRaster } from "@vagile/raster-io/node";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CELL_TYPES, toCells } from "../dist/cell-types.js";
import { deflateCounts } from "../dist/geotiff/deflate-counts.js";
import { encodeDirectory } from "../dist/geotiff/directory-writer.js";
import * as nodeZlib from "../dist/node/zlib.js";
import * as browserZlib from "../dist/zlib.js";
import { scratchFolder, valuesOf } from "./support.js";

const row = (...values) => createRaster({ width: values.length, height: 1 }, values);
const roundTrip = async (raster, options = {}) =>
  decodeRaster("a.tif", await encodeRaster("a.tif", raster, options));
const orNoData = (values) => fc.oneof(values, fc.constant(NaN));

test.each([
  ["uint8", fc.nat(254)],
  ["int16", fc.integer({ min: -32767, max: 32767 })],
  ["int32", fc.integer({ min: -2147483647 })],
  ["float32", fc.float()],
  ["float64", fc.double()],
])("%s keeps every value that fits", async (dataType, values) => {
  await fc.assert(
    fc.asyncProperty(fc.array(orNoData(values), { minLength: 1 }), async (cells) => {
      expect(valuesOf(await roundTrip(row(...cells), { dataType }))).toEqual([cells]);
    }),
  );
});

test.each([
  ["uint8", 255],
  ["uint8", -1],
  ["int16", -32768],
  ["int16", 40000],
  ["int32", 2 ** 31],
  ["int32", -(2 ** 31)],
  ["int32", 2 ** 32],
  ["int32", 0.5],
  ["int32", Infinity],
  ["float32", 1e39],
])("%s refuses %d", async (dataType, value) => {
  await expect(roundTrip(row(1, value), { dataType })).rejects.toThrow(
    `${value} at row 0, column 1`,
  );
});

test("the quick encoder of counts stores what the plain path does", () => {
  const runs = fc.array(
    fc.tuple(orNoData(fc.oneof(fc.nat(3), fc.nat(65535))), fc.oneof(fc.nat(2), fc.nat(200))),
  );
  const check = (values) => {
    const plain = Buffer.from(toCells(values, CELL_TYPES.int32).buffer);
    expect(inflateSync(deflateCounts(values)).equals(plain)).toBe(true);
  };
  fc.assert(
    fc.property(runs, (parts) =>
      check(Float64Array.from(parts.flatMap(([value, length]) => Array(length).fill(value)))),
    ),
    { numRuns: 500 },
  );
  check(new Float32Array(65536).map((_, cell) => cell));
  check(new Float64Array(2 ** 20).map((_, cell) => 65535 - (cell % 2)));
});

test("the default type loses nothing", async () => {
  const { grid } = row(0);
  const narrow = Float32Array.of(0.1);
  expect((await roundTrip({ grid, bands: [narrow] })).bands).toEqual([narrow]);
  expect(valuesOf(await roundTrip({ grid, bands: [narrow, Float64Array.of(0.1)] }))).toEqual([
    [narrow[0]],
    [0.1],
  ]);
});

test("band names keep their signs", async () => {
  const bandNames = ['<a href="x">&amp;', "", "Größe 🌲"];
  const raster = { ...createRaster({ width: 1, height: 1 }, 1, 2, 3), bandNames };
  expect((await roundTrip(raster)).bandNames).toEqual(bandNames);
});

test("a long series from one reused array is whole, and the same bytes every time", async () => {
  const path = scratchFolder();
  const grid = createGrid({ width: 300, height: 250 });
  // Every other band holds values that only zlib takes.
  const bandAt = (step) =>
    new Float64Array(75_000).map((_, cell) => (cell % 97) * (step % 2 ? -step : step));
  const writer = await createRasterFile(path("a.tif"), { grid, dataType: "int32" });
  const reused = new Float64Array(75_000);
  for (let step = 0; step < 70; step++) {
    reused.set(bandAt(step));
    await writer.write(reused);
  }
  expect(readdirSync(path())).not.toContain("a.tif");
  await writer.close();
  const source = await openRasterFile(path("a.tif"));
  for (const step of [0, 1, 36, 69]) {
    const expected = bandAt(step);
    expect((await source.readBand(step)).every((value, cell) => value === expected[cell])).toBe(
      true,
    );
  }
  const { "b.tif": again } = await encodeRaster("b.tif", source, { dataType: "int32" });
  expect(readFileSync(path("a.tif")).equals(again)).toBe(true);
});

test("a failed or aborted write leaves the earlier file and nothing else", async () => {
  const path = scratchFolder();
  await writeRaster(path("a.tif"), row(7));
  await expect(writeRaster(path("a.tif"), row(0.5), { dataType: "int16" })).rejects.toThrow();
  const start = () => createRasterFile(path("a.tif"), { grid: row(0).grid, dataType: "uint8" });
  const aborted = await start();
  await aborted.write(Float32Array.of(1));
  await aborted.abort();
  await expect(aborted.close()).rejects.toThrow(/aborted/);
  const failed = await start();
  await expect(failed.write(Float32Array.of(1, 2))).rejects.toThrow(/got 2/);
  await expect(failed.close()).rejects.toThrow(/got 2/);
  await expect((await start()).close()).rejects.toThrow(/no band/);
  expect(readdirSync(path())).toEqual(["a.tif"]);
  expect(valuesOf(await readRaster(path("a.tif")))).toEqual([[7]]);
});

test("a replaced file does not inherit the sidecar of the old one", async () => {
  const path = scratchFolder();
  const aux = '<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>';
  writeFileSync(path("a.tif.aux.xml"), aux);
  await writeRaster(path("a.tif"), row(7));
  expect(valuesOf(await readRaster(path("a.tif")))).toEqual([[7]]);
});

test("bad paths and options are named", async () => {
  const path = scratchFolder();
  await expect(writeRaster(path("a.png"), row(1))).rejects.toThrow(/\.tif, \.tiff/);
  await expect(writeRaster(path("no/a.tif"), row(1))).rejects.toThrow(/folder does not exist/);
  await expect(writeRaster(path("a.tif"), row(1), { dataType: "int61" })).rejects.toThrow(/int16/);
  await expect(writeRaster(path("a.tif"), row(1), { datatype: "int16" })).rejects.toThrow(
    /"dataType"/,
  );
  expect(readdirSync(path())).toEqual([]);
});

test("a file that passes 4 GB becomes a BigTIFF", async () => {
  const far = 2 ** 32 + 1;
  const sizes = [
    [256, "long", [1]],
    [257, "long", [2]],
    [258, "short", [8]],
    [278, "long", [1]],
  ];
  const strips = [
    [273, "offset", [far - 2, far - 1]],
    [279, "offset", [1, 1]],
  ];
  const { header, directory } = encodeDirectory([...strips, ...sizes], far);
  expect([header[2], encodeDirectory(sizes, 100).header[2]]).toEqual([43, 42]);
  const tail = Uint8Array.of(5, 6, ...directory);
  const read = async (offset, length) =>
    (offset === 0 ? header : tail.subarray(offset - far + 2)).subarray(0, length);
  const source = await openRaster({
    name: "a.tif",
    size: far + directory.length,
    read,
    sibling: async () => undefined,
  });
  expect(await source.readBand(0)).toEqual(Float32Array.of(5, 6));
});

test("the browser's compression and Node's read each other", async () => {
  const bytes = new Uint8Array(5000).map((_, at) => at % 7);
  expect(await browserZlib.inflate(await nodeZlib.deflate(bytes), 5000)).toEqual(bytes);
  expect(new Uint8Array(nodeZlib.inflate(await browserZlib.deflate(bytes), 5000))).toEqual(bytes);
  await expect(browserZlib.inflate(await nodeZlib.deflate(bytes), 10)).rejects.toThrow(/more than/);
});
