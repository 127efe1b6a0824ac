import type { Raster } from "@vagile/core";
import { drawSeed } from "@vagile/random";
import type { Statistics, Traits } from "@vagile/single-species";
import { capacityStatistics, statisticsOf, withChanges } from "@vagile/single-species/internal";
import type { Invasion, SimulationOptions } from "./options.js";
import { checkOptions } from "./setup/check-options.js";
import { setUp } from "./setup/set-up.js";
import { start, startingNumbers } from "./start.js";

/**
 * A set-up with some options replaced and the rest kept, the invasions and the invaders' own maps
 * among them. A new kernel replaces the old one with all its parameters.
 */
export function update(
  options: SimulationOptions,
  changes: Partial<SimulationOptions>,
): SimulationOptions {
  const updated = withChanges(options, changes);
  checkOptions(updated);
  return updated;
}

/**
 * The set-up with its starting numbers drawn into `initial`, a band per species, so that they stay
 * the same under another seed or capacity.
 */
export async function fixInitial(
  options: SimulationOptions,
): Promise<SimulationOptions & { initial: Raster }> {
  const community = await setUp(options);
  const bands = await startingNumbers(community, options.seed ?? drawSeed());
  const bandNames = community.species.map(({ name }) => name);
  return { ...options, initial: { grid: community.landscape.grid, bands, bandNames } };
}

/** What {@link summarizeSetup} gives. */
export interface SetupSummary {
  readonly species: readonly {
    readonly name: string;
    readonly invades: boolean;
    /** Before any arrival. */
    readonly initial: Statistics;
    /** All steps pooled, without interactions or noise. */
    readonly capacity: Statistics;
    /** With the defaults filled in. */
    readonly parameters: Required<Traits>;
  }[];
  /** In the order of the species, with 0 for what was missing. */
  readonly interactions: readonly (readonly number[])[];
  readonly invasions: readonly Required<Invasion>[];
  readonly time: number;
  readonly burn: number;
  readonly seed: number;
  readonly warnings: readonly string[];
}

/** Checks a set-up without running it, and sums up its maps and parameters. */
export async function summarizeSetup(options: SimulationOptions): Promise<SetupSummary> {
  const community = await setUp(options);
  const { interactions, traits, time, burn, warnings } = community;
  const { seed = drawSeed(), replicate = 0 } = options;
  const { setup } = await start(community, { seed, replicate });
  const invasions = community.invasions.map(({ index, times, size }) => ({
    species: setup.species[index].name,
    times,
    size,
  }));
  const species: SetupSummary["species"][number][] = [];
  for (const [index, one] of setup.species.entries()) {
    species.push({
      name: one.name,
      invades: invasions.some((invasion) => invasion.species === one.name),
      initial: statisticsOf([one.initial]),
      capacity: await capacityStatistics(one, time),
      parameters: traits[index],
    });
  }
  return { species, interactions, invasions, time, burn, seed, warnings };
}
