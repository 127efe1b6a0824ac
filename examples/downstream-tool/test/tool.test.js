import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readRaster } from "@vagile/raster-io/node";
import { readSummary } from "@vagile/scenario/node";
import { afterAll, beforeAll, expect, test } from "vitest";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "vagile-example-"));
const node = (...words) => spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
const tool = (...words) => node(here("../src/main.js"), "scenario.yaml", ...words);
const vagile = (...words) =>
  node(
    here("../node_modules/@vagile/cli/dist/main.js"),
    ...words,
    "--plugin",
    here("../src/model.js"),
  );

beforeAll(() => expect(vagile("init", "harvest").status).toBe(0));
afterAll(() => rmSync(cwd, { recursive: true }));

test("the stock settles at the equilibrium of harvested Beverton-Holt growth", async () => {
  const { stdout } = tool("results", "steps=2000");
  const { values } = await readSummary(join(cwd, "results"));
  expect(stdout).toBe(`Final yield: ${values.finalYield}\n`);
  const band = async (file) => (await readRaster(join(cwd, file))).bands[0];
  const [capacity, effort] = [await band("capacity.tif"), await band("effort.tif")];
  (await band("results/stock.tif")).forEach((stock, cell) => {
    const share = (Math.exp(0.7) * (1 - effort[cell]) - 1) / Math.expm1(0.7);
    expect(stock).toBeCloseTo(capacity[cell] * Math.max(0, share), 3);
  });
});

test("a wrong map or key is refused by name", () => {
  const refusal = (message) => ({ status: 2, stderr: expect.stringMatching(message) });
  expect(tool("no", "effort=capacity.tif")).toMatchObject(refusal(/effort.*must be from 0 to 1/));
  expect(tool("no", "step=3")).toMatchObject(refusal(/Did you mean "steps"/));
});

test("vagile check uses the model's estimate", () => {
  const { stdout } = vagile("check", "scenario.yaml", "--set", "steps=1000000", "--json");
  expect(JSON.parse(stdout).estimate.diskBytes).toBeGreaterThan(40e6);
});
