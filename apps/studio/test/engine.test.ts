import { createHash } from "node:crypto";
import { createRaster } from "@vagile/core";
import { encodeRaster } from "@vagile/raster-io";
import { expect, test, vi } from "vitest";
import { filesAmong } from "../src/engine/blob-files.js";
import { toFrame } from "../src/engine/frames.js";

vi.stubGlobal("navigator", { deviceMemory: 4 });
const { inspectFile } = await import("../src/engine/inspect.js");
const { checkProject } = await import("../src/engine/jobs.js");

const blobs = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [name, new Blob([content])]));
const grid = { width: 5, height: 4, cellSize: 100, crs: { lonLat: false, epsg: 32633 } };
const mapFile = (name, rule) => encodeRaster(name, createRaster(grid, rule));

test("reads and hashes a file of several windows", async () => {
  const bytes = Buffer.alloc(9e6, "thirteen long");
  const files = filesAmong(blobs({ "big.bin": bytes }));
  const source = await files.open("big.bin");
  const spans = [0, 4194300, 10, 8999990].map((offset) => [offset, 100]);
  for (const [offset, length] of spans) {
    expect(Buffer.from(await source.read(offset, length))).toEqual(
      bytes.subarray(offset, offset + length),
    );
  }
  expect(await files.sha256(source)).toBe(createHash("sha256").update(bytes).digest("hex"));
});

test("finds a file without its folder, but never takes it for two", async () => {
  const files = filesAmong(blobs({ "k.tif": "x" }));
  expect((await files.open("1990\\k.tif")).size).toBe(1);
  await expect(files.open("2020/k.tif")).rejects.toThrow("would both be the file k.tif");
  await expect(files.open("k.tiff")).rejects.toThrow("did you mean k.tif?");
});

test("tells maps, sidecars, tables and scenarios apart", async () => {
  const files = blobs({
    "a.txt": "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n",
    "a.prj":
      'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]',
    "lone.hdr": "",
    "sites.txt": "x;y\n1,5;2\n",
    "s.yml": Buffer.from("\ufeffmodel: bam\r\n", "utf16le"),
    "photo.tif": "not a picture",
  });
  const facts = await Promise.all(Object.keys(files).map((name) => inspectFile({ name, files })));
  expect(facts).toMatchObject([
    { kind: "map", sidecars: ["a.prj"], grid: { width: 2, crs: { lonLat: true } } },
    { kind: "sidecar", of: "a.txt" },
    { kind: "sidecar", of: undefined },
    { kind: "table", rows: 2 },
    { kind: "scenario", text: "model: bam\n" },
    { kind: "unreadable", message: expect.stringContaining("photo.tif") },
  ]);
});

test("gives a problem's key, line and cells", async () => {
  const files = blobs(await mapFile("k.tif", (row, col) => (row === 2 && col === 1 ? -1 : 9)));
  const scenario =
    "model: single-species\ncapacity: k.tif\ninitial: 1\nr: 1\ntime: 3\nkernel: { name: fixed, distance: 100 }";
  const { problems, command } = await checkProject({ scenario, files });
  expect(problems).toMatchObject([{ key: "capacity", line: 2, cells: [11] }]);
  expect(command).toBeUndefined();
});

test("sends a job whose results would not fit to the command line", async () => {
  const scenario = "model: landscape\nrange: 5\nlayers: 300\ngrid: { width: 500, height: 500 }";
  const { problems, command } = await checkProject({ scenario, files: {} });
  expect(command).toBe("vagile run scenario.yaml --out results");
  expect(problems.at(-1).message).toContain("room for its results, but a browser is given 250 MB");
});

test("thins a frame to the middle cell of each block", () => {
  const { grid: checked, bands } = createRaster(grid, (row, col) => 10 * row + col);
  expect([...toFrame(bands[0], checked, 3).values]).toEqual([11, 14, 31, 34]);
});
