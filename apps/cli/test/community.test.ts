import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { exampleResult, simulate } from "@vagile/community";
import { readRaster } from "@vagile/raster-io/node";
import { describe, expect, test } from "vitest";
import { communityKeysFromR } from "../../../test/support/rangr-keys.js";
import { realData } from "../../../test/support/real-data.js";
import { expectRunsAgree } from "../../../test/support/replicates.js";
import { workspace } from "./support.js";

const manual = readFileSync(new URL("../../../docs/community.md", import.meta.url), "utf8");
const block = (start) => manual.split(/```\w*\n/).find((text) => text.startsWith(start));

test("the manual's workflow separates two ranges, as code and as scenarios", async () => {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "--eval", block("import")],
    { cwd: new URL("..", import.meta.url) },
  );
  const [before, after] = stdout.match(/\d+(?=%)/g).map(Number);
  expect(before).toBeGreaterThan(90);
  expect(after).toBeLessThan(before / 2);
  expect(stdout).toContain("20000 counts");

  const files = ["landscape.yaml", "community.yaml"].map((name) => [name, block(`# ${name}`)]);
  const { vagile, cwd, read } = workspace(Object.fromEntries(files));
  for (const line of block("vagile run landscape").trim().split("\n")) {
    expect(await vagile(line.replace("vagile", ""), "--quiet")).toMatchObject({ code: 0 });
  }
  const maps = {};
  for (const name of ["ash", "elm"]) {
    maps[name] = (await readRaster(join(cwd, `results/abundance-${name}.tif`))).bands;
    expect(maps[name][99].filter(Boolean).length).toBeGreaterThan(3000);
  }
  const shared = maps.ash[99].filter((count, cell) => count > 0 && maps.elm[99][cell] > 0);
  expect(Math.round(shared.length / 100)).toBe(after);

  const [header, ...rows] = read("results/observations.csv").trim().split("\n");
  expect(header).toBe("id,x,y,species,time,n");
  expect(rows).toHaveLength(20_000);
  const miscounted = rows
    .map((row) => row.split(","))
    .filter(([id, , , species, time, n]) => maps[species][time - 1][id] !== Number(n));
  expect(miscounted).toEqual([]);
}, 120_000);

test("the example scenario is the library's example", async () => {
  const { vagile, read } = workspace();
  await vagile("init community .");
  expect((await vagile("run scenario.yaml --out out --quiet")).code).toBe(0);
  const { values, warnings } = JSON.parse(read("out/summary.json"));
  const { species, series } = await exampleResult();
  expect(species.map((name) => values.total[name])).toEqual(series.map((own) => own.at(-1).total));
  expect(warnings).toEqual([]);
}, 60_000);

const real = realData("community");

describe.skipIf(real.absent)("mrangr's own maps", () => {
  const caseOf = (name) => JSON.parse(readFileSync(real.path("expected.json"), "utf8")).cases[name];

  test.each(["small", "big"])("%s agrees with mrangr", { timeout: 60_000 }, async (name) => {
    const { parameters, expected } = caseOf(name);
    const capacity = await readRaster(real.path(parameters.K_map));
    const halves = { ...capacity, bands: capacity.bands.map((band) => band.map((K) => K / 2)) };
    const initial = name === "big" ? halves : await readRaster(real.path(parameters.n1_map));
    const options = { ...communityKeysFromR(parameters), capacity, initial, roundInitial: true };
    const results = [];
    for (let seed = 1; seed <= (name === "big" ? 10 : 60); seed++)
      results.push(await simulate({ ...options, record: "last", seed }));
    for (const [index, own] of expected.species.entries()) {
      expectRunsAgree(
        results.map(({ series }) => series[index].map(({ total }) => total)),
        results.map(({ abundance }) => abundance[index][0]),
        own,
      );
    }
  });

  test("its CSV gives the same run as the rows written out", async () => {
    const { parameters } = caseOf("small");
    const maps = { capacity: real.path(parameters.K_map), initial: real.path(parameters.n1_map) };
    const rows = { model: "community", seed: 1, ...communityKeysFromR(parameters), ...maps };
    const { vagile, read } = workspace({
      "rows.json": JSON.stringify(rows),
      "csv.json": JSON.stringify({ ...rows, interactions: real.path("a_eg.csv") }),
    });
    for (const name of ["rows", "csv"]) await vagile(`run ${name}.json --out ${name} --quiet`);
    expect(read("csv/series.csv")).toBe(read("rows/series.csv"));
  }, 60_000);
});
