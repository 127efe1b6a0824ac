import { lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Example, type Registry } from "@vagile/core";
import { messageOf, quote } from "@vagile/core/internal";
import { writeRaster } from "@vagile/raster-io/node";
import { fileNameFault } from "@vagile/scenario/internal";
import { printLines } from "../print.js";
import { loadRegistry, type PluginOptions } from "../registry.js";

const SCENARIO_FILE = "scenario.yaml";
const SCHEMA_FILE = "scenario.schema.json";

export async function init(model: string, folder: string, options: PluginOptions): Promise<void> {
  const registry = await loadRegistry(options);
  const example = await registry.get("model", model).example?.();
  if (!example) {
    throw new InputError(
      `The model "${model}" offers no example. Write a scenario from the keys that "vagile plugins model" lists.`,
    );
  }
  const { scenarioSchema } = await import("../schema/scenario-schema.js");
  const files = {
    ...example.files,
    [SCENARIO_FILE]: `# yaml-language-server: $schema=./${SCHEMA_FILE}\n${example.scenario}`,
    [SCHEMA_FILE]: scenarioSchema(registry),
  };
  const names = Object.keys(files);
  claimFolder(folder, names);
  await writeAllOrNone(folder, files, registry);

  const command = [
    ...["vagile", "run", join(folder, SCENARIO_FILE), "--out", join(folder, "results")],
    ...(options.plugin ?? []).flatMap((module) => ["--plugin", module]),
  ].map((word) => (/^[\w@./\\:-]+$/.test(word) ? word : `"${word}"`));
  printLines([
    "Wrote",
    ...names.map((name) => `  ${join(folder, name)}`),
    "Run it with",
    `  ${command.join(" ")}`,
  ]);
}

function claimFolder(folder: string, names: readonly string[]): void {
  for (const name of names) {
    const fault = fileNameFault(name);
    if (fault) throw new InputError(`An example's file cannot be named ${quote(name)}: ${fault}.`);
  }
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw new InputError(
      `Cannot make the folder ${folder} (${messageOf(cause)}). Choose another.`,
      { file: folder, cause },
    );
  }
  const taken = names.filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
  if (taken.length === 0) return;
  throw new InputError(
    `The folder ${folder} already holds ${taken.join(", ")}, and init never replaces a file. Choose another folder.`,
    { file: folder },
  );
}

async function writeAllOrNone(
  folder: string,
  files: Example["files"],
  registry: Registry,
): Promise<void> {
  const written: string[] = [];
  try {
    for (const [name, content] of Object.entries(files)) {
      const path = join(folder, name);
      if (typeof content === "string") writeFileSync(path, content, { flag: "wx" });
      else await writeRaster(path, content, { registry });
      written.push(path);
    }
  } catch (error) {
    for (const path of written) rmSync(path, { force: true });
    throw error;
  }
}
