import { join } from "node:path";
import { createRaster } from "@vagile/core";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { describe, expect, it } from "vitest";
import { workspace } from "./support.js";

/** Runs a scenario on a strip of three suitable cells, a lake, a suitable and an unsuitable one. */
async function run(keys, files = {}) {
  const scenario = { model: "bam", suitability: "s.tif", threshold: 0.5, steps: 2, ...keys };
  const folder = workspace({ "s.json": JSON.stringify(scenario), ...files });
  const strip = (...values) => createRaster({ width: 6, height: 1, cellSize: 10 }, values);
  await writeRaster(join(folder.cwd, "s.tif"), strip(1, 1, 1, null, 1, 0));
  await writeRaster(join(folder.cwd, "later.tif"), strip(0, 0, 1, null, 1, 1));
  return {
    ...(await folder.vagile("run s.json --out out --quiet")),
    read: (name) => folder.read(`out/${name}`),
    bands: async (name) =>
      (await readRaster(join(folder.cwd, "out", name))).bands.map((band) => [...band]),
  };
}

describe("the bam scenario", () => {
  const start = [{ row: 0, col: 0 }];

  it("writes every state from 0, first arrival and the series", async () => {
    const { bands, read } = await run({ start });
    expect(await bands("occupancy.tif")).toEqual([
      [1, 0, 0, NaN, 0, 0],
      [1, 1, 0, NaN, 0, 0],
      [1, 1, 1, NaN, 0, 0],
    ]);
    expect(await bands("arrival.tif")).toEqual([[0, 1, 2, NaN, NaN, NaN]]);
    expect(read("series.csv")).toBe("time,occupied\n0,1\n1,2\n2,3\n");
  });

  it("goes on through periods, from a CSV with points that it reports", async () => {
    const periods = [{ suitability: "later.tif", steps: 2, radius: 2 }];
    const points = { "p.csv": "x,y\n5,5\n35,5\n500,5\n" };
    const { bands, read } = await run({ start: "p.csv", periods, record: "last" }, points);
    expect(await bands("occupancy.tif")).toEqual([[0, 0, 1, NaN, 1, 1]]);
    expect(await bands("arrival.tif")).toEqual([[0, 1, 2, NaN, 3, 4]]);
    expect(JSON.parse(read("summary.json")).warnings.join()).toMatch(/off the map.*on no-data/);
  });

  it("counts the usable cells of a partner that turns toxic", async () => {
    const { read } = await run({
      start,
      partner: { map: "s.tif", toxicAfter: 1, recoverAfter: 5 },
    });
    expect(read("series.csv")).toBe("time,occupied,usable\n0,1,4\n1,1,3\n2,1,2\n");
  });

  it("refuses a run with no start left", async () => {
    const { code, stderr } = await run({ start: [{ row: 0, col: 3 }] });
    expect([code, stderr]).toEqual([2, expect.stringContaining("no starting point is left")]);
  });

  it("runs its example without a warning", async () => {
    const folder = workspace();
    await folder.vagile("init bam .");
    await folder.vagile("run scenario.yaml --out out --quiet");
    const { warnings, values } = JSON.parse(folder.read("out/summary.json"));
    expect(warnings).toEqual([]);
    expect(values.occupied).toBeGreaterThan(500);
  });
});
