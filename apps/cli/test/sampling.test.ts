import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cellAt, createRaster } from "@vagile/core";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { describe, expect, test } from "vitest";
import { realData } from "../../../test/support/real-data.js";
import { workspace } from "./support.js";

const map = createRaster({ width: 4, height: 2 }, [9, 8, 7, null, 5, 6, 7, 8]);
const simulation = {
  model: "single-species",
  initial: "n.tif",
  capacity: 20,
  r: 0.5,
  kernel: { name: "exponential", mean: 1 },
  time: 6,
  seed: 3,
};
const table = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

async function project(scenarios, files = {}) {
  const written = Object.entries(scenarios).map(([name, keys]) => [
    `${name}.json`,
    JSON.stringify(keys),
  ]);
  const space = workspace({ ...files, ...Object.fromEntries(written) });
  await writeRaster(join(space.cwd, "n.tif"), map);
  async function run(name, flags = "") {
    const ended = await space.vagile(`run ${name}.json --out ${name} ${flags}`);
    expect(ended.code, ended.stderr).toBe(0);
    return ended;
  }
  return { ...space, run, observations: (name) => space.read(`${name}/observations.csv`) };
}

test("a survey leaves the run unchanged, ignores record, and can be drawn again from the maps", async () => {
  const sampling = {
    design: "monitoring",
    sites: "s.csv",
    error: { name: "binomial", detection: 0.5 },
  };
  const { run, read, observations } = await project(
    {
      plain: { ...simulation, burn: 1 },
      during: { ...simulation, burn: 1, record: "last", sampling },
      after: { model: "sampling", abundance: "plain/abundance.tif", seed: 3, ...sampling },
    },
    { "s.csv": '"","X","Y"\n"1",0.5,0.5\n"2",2.2,1.5\n"3",9,9\n' },
  );
  await run("plain");
  const { stderr } = await run("during");
  await run("after");
  expect(stderr).toMatch(/s\.csv.*1 of 3 sites, off the map/);
  expect(read("during/series.csv")).toBe(read("plain/series.csv"));
  expect(observations("during")).toMatch(/^id,x,y,species,time,n,observer\n/);
  expect(table(observations("during")).length).toBeGreaterThan(5);
  expect(observations("after")).toBe(observations("during"));
}, 60_000);

test("outside plugins survey a run, and steps after an extinction read 0", async () => {
  const sampling = { design: "corner", error: { name: "plus", extra: 100 } };
  const { run, observations } = await project(
    { dying: { ...simulation, capacity: 0, time: 4, sampling } },
    {
      "p.mjs": `export default [
        { kind: "design", name: "corner", create: () => ({ start: () => () => [0] }) },
        { kind: "observation-error", name: "plus", create: ({ extra }) => (n) => n + extra }];`,
    },
  );
  await run("dying", "--plugin ./p.mjs");
  expect(table(observations("dying")).map((row) => row[5])).toEqual(["109", "100", "100", "100"]);
}, 60_000);

test("the example runs", async () => {
  const { vagile, read } = workspace();
  await vagile("init sampling start");
  expect(await vagile("run start/scenario.yaml --out out")).toMatchObject({ code: 0 });
  expect(new Set(table(read("out/observations.csv")).map((row) => row[4])).size).toBe(6);
}, 60_000);

const real = realData("single-species");
describe.skipIf(real.absent)("rangr's own points", () => {
  test("are read from the maps of their steps", async () => {
    const { run, cwd, observations } = await project({
      real: {
        ...simulation,
        initial: real.path("n1_small.tif"),
        capacity: real.path("K_small.tif"),
        kernel: { name: "exponential", mean: 1000 },
        time: 100,
        sampling: { sites: real.path("observations_points.csv") },
      },
    });
    await run("real");
    const { grid, bands } = await readRaster(join(cwd, "real/abundance.tif"));
    const points = table(readFileSync(real.path("observations_points.csv"), "utf8"));
    const expected = points
      .map((point) => point.map(Number))
      .map(([x, y, time]) => [x, y, time, bands[time - 1][cellAt(grid, x, y)] ?? NaN]);
    const found = table(observations("real")).map(([, x, y, , time, n]) =>
      [x, y, time, n].map(parseFloat),
    );
    expect(found).toEqual(expected);
  }, 60_000);
});
