import { once } from "node:events";
import { join } from "node:path";
import { createRaster, createRegistry } from "@vagile/core";
import { register } from "@vagile/raster-io";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { describe, expect, it } from "vitest";
import { counter, workspace } from "./support.js";

const registry = createRegistry();
register(registry);
const runCounter = "run s.yaml --out out --plugin counter.mjs";

it("runs the example that init writes", async () => {
  const { vagile, read, list, checksums } = workspace();
  const init = await vagile("init single-species demo");
  const suggested = init.stdout.match(/vagile (run .*)/)[1];
  const { code, stdout } = await vagile(`${suggested} --no-report --seed 7`);
  expect(code).toBe(0);
  expect(stdout).toMatch(/seed 7[^]*abundance.tif/);
  expect(list("demo/results")).toEqual(["abundance.tif", "series.csv", "summary.json"]);
  expect(read("demo/results/series.csv")).toMatch(/^time,species,total,occupied,lost\n1,/);
  expect(JSON.parse(read("demo/results/summary.json"))).toMatchObject({
    format: 1,
    seed: 7,
    version: (await vagile("--version")).stdout.trim(),
  });

  const before = checksums("demo/results");
  expect(await vagile(suggested)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--overwrite"),
  });
  expect(checksums("demo/results")).toEqual(before);
  expect(await vagile(`${suggested} --overwrite --seed 8 --quiet`)).toMatchObject({
    code: 0,
    stdout: "",
    stderr: "",
  });
  expect(checksums("demo/results")["abundance.tif"]).not.toBe(before["abundance.tif"]);
});

it("gives the same bytes on 1 and 3 threads", async () => {
  const { vagile, cwd, checksums } = workspace({
    "s.yaml": `{ model: single-species, seed: 3, initial: n.tif, capacity: 30, r: 0.5, time: 4,
      kernel: { name: exponential, mean: 1 }, record: last }`,
  });
  const initial = createRaster({ width: 400, height: 400 }, (row, col) => (row * col) % 23);
  await writeRaster(join(cwd, "n.tif"), initial, { registry });
  for (const threads of [1, 3]) {
    expect(await vagile(`run s.yaml --out t${threads} --threads ${threads}`)).toMatchObject({
      code: 0,
    });
  }
  expect(checksums("t3")).toEqual(checksums("t1"));
});

it("takes a growth function, a kernel and a boundary from a file with no imports", async () => {
  const { vagile, cwd } = workspace({
    "s.yaml": `{ model: single-species, initial: n.tif, capacity: 100, r: 0, time: 2, expected: true,
      settlement: none, growth: { name: times, by: 3 }, kernel: hop, boundary: sea }`,
    "mine.mjs": `export default [
      { kind: "growth", name: "times", create: ({ by }) => (n) => n * by },
      { kind: "kernel", name: "hop", create: () => ({ cdf: (d) => (d < 1 ? 0 : 1) }) },
      { kind: "boundary", name: "sea", create: (p) => ({ loss: () => p.loss ?? 1 }) },
    ];`,
  });
  const initial = createRaster({ width: 5, height: 5 }, (row, col) =>
    row === 0 && col === 0 ? 800 : 0,
  );
  await writeRaster(join(cwd, "n.tif"), initial, { registry });
  const lastMap = async (out, ...more) => {
    expect(await vagile(`run s.yaml --out ${out} --plugin ./mine.mjs`, ...more)).toMatchObject({
      code: 0,
    });
    return (await readRaster(join(cwd, out, "abundance.tif"), { registry })).bands.at(-1);
  };
  const total = (band) => band.reduce((sum, n) => sum + n);
  const kept = await lastMap("kept", "--set", "boundary.loss=0");
  expect(total(kept)).toBeCloseTo(2400, 2);
  expect([kept[0], kept[2]]).toEqual([0, 0]);
  expect(total(await lastMap("lost"))).toBeLessThan(1200);
});

it("runs an outside model, with progress and warnings on standard error", async () => {
  const { vagile, read } = workspace(counter);
  const { code, stdout, stderr } = await vagile(`${runCounter} --set to=2`);
  expect([code, stderr]).toEqual([0, "warning: only a toy\ncounting 100% (2/2)\n"]);
  expect(stdout).toMatch(/last +2\n/);
  expect(read("out/counts.csv")).toBe("n\n1\n2\n");
});

it.each([
  ["throw", /a bug\n +at /],
  ["stall", /nothing can settle/],
])("exits with 1 and no results from a model told to %s", async (end, message) => {
  const { vagile, list } = workspace(counter);
  expect(await vagile(`${runCounter} --set end=${end}`)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
  expect(list(".")).not.toContain("out");
});

describe.skipIf(process.platform === "win32")("a run that is stopped", () => {
  it.each(["SIGINT", "SIGTERM", "SIGKILL"])(
    "by %s leaves earlier results intact",
    async (signal) => {
      const { vagile, start, list, checksums } = workspace(counter);
      await vagile(runCounter);
      const before = checksums("out");
      const { child, ended } = start(`${runCounter} --overwrite --set end=never --set to=30000`);
      await once(child.stderr, "data");
      child.kill(signal);
      expect(await ended).toMatchObject({ signal });
      expect(checksums("out")).toEqual(before);
      // What a kill leaves is hidden, and the next run clears it.
      if (signal === "SIGKILL") await vagile(`${runCounter} --overwrite`);
      expect(list("out")).toEqual(["counts.csv", "summary.json"]);
    },
  );

  it("by Ctrl-C in a long simulation leaves no folder", async () => {
    const { vagile, start, list } = workspace();
    await vagile("init single-species");
    const { child, ended } = start(
      "run scenario.yaml --out out --set time=1000000 --set record=last",
    );
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect(await ended).toMatchObject({
      signal: "SIGINT",
      stderr: expect.stringContaining("Interrupted"),
    });
    expect(list(".")).not.toContain("out");
  });
});
