import { InputError } from "@vagile/core";
import type { Summary } from "@vagile/scenario";
import { runChangedFile } from "@vagile/scenario/internal/node";
import type { RunFileOptions } from "@vagile/scenario/node";
import { designEnsemble } from "../design.js";
import { checkIndex } from "./execute.js";
import { seedOf } from "./plan.js";

/** Does one run of a scenario file's ensemble on its own, into a plain result folder. */
export function repeatRun(
  path: string,
  index: number,
  options: Omit<RunFileOptions, "replicate">,
): Promise<Summary> {
  return runChangedFile(path, { ...options, replicate: index }, (scenario) => {
    const seed = options.seed ?? seedOf(scenario);
    if (seed === undefined) {
      throw new InputError(
        `Run ${index} depends on the ensemble's seed, and ${scenario.file} has none. Give the one in its summary.json with --seed.`,
        { key: "seed" },
      );
    }
    const design = designEnsemble(scenario, seed);
    checkIndex(design, index);
    return design.scenarioOf(Math.floor(index / design.replicates));
  });
}
