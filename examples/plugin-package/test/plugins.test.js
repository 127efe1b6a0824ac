import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRaster } from "@vagile/core";
import { checkBoundary, checkGrowth, checkKernel } from "@vagile/plugin-kit";
import { simulate } from "@vagile/single-species";
import { hassell, logLogistic, mirror } from "vagile-example-plugins";
import { expect, onTestFinished, test } from "vitest";

test("the plugins keep their contracts", () => {
  expect(() => {
    checkKernel({ plugin: logLogistic, median: 800 });
    checkGrowth({ plugin: hassell, b: 2 });
    checkBoundary({ plugin: mirror, drowning: 0.5 });
  }).not.toThrow();
});

test("from the library, a population fills the map to its capacity and none is lost", async () => {
  const { series } = await simulate({
    initial: createRaster({ width: 10, height: 10, cellSize: 1000 }, (row) => (row ? 0 : 20)),
    capacity: 200,
    r: 0.8,
    growth: { plugin: hassell, b: 2 },
    kernel: { plugin: logLogistic, median: 1000, shape: 5 },
    boundary: mirror,
    time: 40,
    seed: 1,
  });
  expect(series.at(-1).total / (100 * 200)).toBeCloseTo(1, 1);
  expect(series.filter(({ lost }) => lost > 0)).toEqual([]);
});

test("the command loads them by the package's name", () => {
  const packageFolder = fileURLToPath(new URL("..", import.meta.url));
  const cwd = mkdtempSync(join(tmpdir(), "vagile-example-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packageFolder, join(cwd, "node_modules/vagile-example-plugins"), "junction");
  const main = join(packageFolder, "node_modules/@vagile/cli/dist/main.js");
  const vagile = (...words) =>
    execFileSync(process.execPath, [main, ...words, "--plugin", "vagile-example-plugins"], { cwd });

  vagile("init", "single-species");
  const choices = ["kernel={name: log-logistic, median: 800}", "growth=hassell", "boundary=mirror"];
  const overrides = [...choices, "time=5"].flatMap((setting) => ["--set", setting]);
  vagile("run", "scenario.yaml", "--out", "results", "--quiet", "--no-report", ...overrides);
  expect(JSON.parse(readFileSync(join(cwd, "results/summary.json"))).scenario).toMatchObject({
    kernel: { name: "log-logistic", median: 800, shape: 3 },
    growth: { name: "hassell", b: 1 },
    boundary: { name: "mirror", drowning: 0 },
  });
});
