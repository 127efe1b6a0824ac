import type { Band } from "@vagile/core";
import { drawSeed } from "@vagile/random";
import { createCapacityNoise } from "./capacity-noise.js";
import type { SimulationOptions, Traits } from "./options.js";
import { checkOptions, setUp } from "./setup/set-up.js";
import { DEFAULT_PLUGINS, type Species } from "./setup/species.js";
import { statisticsOf, type Statistics } from "./statistics.js";

/** Lays changes over a set-up, with a warning when there are none. */
export function withChanges<Options extends object>(options: Options, changes: Partial<Options>) {
  if (Object.keys(changes).length === 0) console.warn("update was given no changes.");
  return { ...options, ...changes };
}

/**
 * A set-up with some options replaced and the rest kept. A new kernel replaces the old one with
 * all its parameters. Noise is applied only in a run, so it never builds up.
 */
export function update(
  options: SimulationOptions,
  changes: Partial<SimulationOptions>,
): SimulationOptions {
  const updated = withChanges(options, changes);
  checkOptions(updated);
  return updated;
}

/** What {@link summarizeSetup} gives. */
export interface SetupSummary {
  readonly initial: Statistics;
  /** All steps pooled, noise included. */
  readonly capacity: Statistics;
  /** With the defaults filled in. */
  readonly parameters: Required<Traits> & {
    readonly time: number;
    readonly burn: number;
    readonly seed: number;
  };
  readonly warnings: readonly string[];
}

/** The statistics of a species' capacity over all steps. */
export async function capacityStatistics(
  { capacity }: Species,
  time: number,
  adjust: (values: Band, step: number) => Band = (values) => values,
): Promise<Statistics> {
  const read = capacity.reader();
  const layers: Band[] = [];
  for (let step = 1; step <= (capacity.changes ? time : 1); step++) {
    layers.push(adjust(await read(step), step).slice());
  }
  return statisticsOf(layers);
}

/** Checks a set-up without running it, and sums up its maps and parameters. */
export async function summarizeSetup(options: SimulationOptions): Promise<SetupSummary> {
  const { species, time, burn, warnings } = await setUp(options);
  const [{ initial, r, rSd, capacitySd, capacityNoise, expected }] = species;
  const { seed = drawSeed(), replicate = 0, kernel } = options;
  const plugins = {
    kernel,
    growth: options.growth ?? DEFAULT_PLUGINS.growth,
    settlement: options.settlement ?? DEFAULT_PLUGINS.settlement,
    boundary: options.boundary ?? DEFAULT_PLUGINS.boundary,
  };
  const noise = createCapacityNoise(species[0], 0, { seed, replicate });
  return {
    initial: statisticsOf([initial]),
    capacity: await capacityStatistics(species[0], time, noise),
    parameters: { r, rSd, capacitySd, capacityNoise, expected, ...plugins, time, burn, seed },
    warnings,
  };
}
