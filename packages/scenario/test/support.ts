import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createGrid, createRegistry } from "@vagile/core";
import { runScenarioFile } from "@vagile/scenario/node";
import { onTestFinished } from "vitest";

export const grid = createGrid({ width: 3, height: 2, cellSize: 10 });

/** A folder with a scenario and other files, and a way to run it with a model named "toy". */
export function project(files = {}) {
  const dir = mkdtempSync(join(tmpdir(), "vagile-scenario-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const put = (name, content) => {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  };
  Object.entries({ "s.yaml": "model: toy\nseed: 1\n", ...files }).forEach((file) => put(...file));
  const out = join(dir, "out");
  return {
    dir,
    out,
    put,
    read: (name) => readFileSync(join(out, name), "utf8"),
    contents: () =>
      Object.fromEntries(
        readdirSync(out).map((name) => [name, readFileSync(join(out, name), "hex")]),
      ),
    run: (plugins, options = {}) =>
      runScenarioFile(join(dir, "s.yaml"), {
        out,
        report: false,
        registry: createRegistry([plugins].flat()),
        ...options,
      }),
  };
}

export const toy = (run) => ({
  kind: "model",
  name: "toy",
  create: () => ({ prepare: async () => ({ run }) }),
});

export const writing = (...names) =>
  toy(async ({ outputs, seed }) => {
    for (const name of names) await outputs.text(name, { title: name }).write(`seed ${seed}`);
  });
