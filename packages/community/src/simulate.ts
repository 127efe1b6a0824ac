import type { Grid } from "@vagile/core";
import { isRecorded } from "@vagile/core/internal";
import { drawSeed } from "@vagile/random";
import type { StepTotals } from "@vagile/single-species";
import { run } from "@vagile/single-species/internal";
import type { SimulationOptions } from "./options.js";
import { setUp } from "./setup/set-up.js";
import { start } from "./start.js";

/** The outcome of {@link simulate}. Steps are numbered from 1 after the burn-in. */
export interface Simulation {
  readonly grid: Grid;
  readonly seed: number;
  /** The names, in the order of every list by species. */
  readonly species: readonly string[];
  /** By species: whether it is absent at the last step. */
  readonly extinct: readonly boolean[];
  /** By species: the step since which it is absent, burn-in included; null if it lives. */
  readonly extinctionStep: readonly (number | null)[];
  /** The number of kept steps. */
  readonly simulatedTime: number;
  /** The recorded steps. */
  readonly times: readonly number[];
  /** By species, then for each of `times`: individuals per cell; NaN on no-data. */
  readonly abundance: readonly (readonly Float64Array[])[];
  /** By species: the totals of every kept step, recorded or not. */
  readonly series: readonly (readonly StepTotals[])[];
  readonly warnings: readonly string[];
}

/** Lets species grow, disperse and change each other's capacity, step by step. */
export async function simulate(options: SimulationOptions): Promise<Simulation> {
  const community = await setUp(options);
  const { seed = drawSeed(), replicate = 0, threads, signal, onProgress, onStep } = options;
  const { setup, coupling } = await start(community, { seed, replicate });
  const species = setup.species.map(({ name }) => name);
  const times: number[] = [];
  const abundance = species.map((): Float64Array[] => []);
  const series = species.map((): StepTotals[] => []);

  const { simulatedTime, extinctionSteps } = await run(
    setup,
    { seed, replicate, threads, signal, onProgress },
    async ({ time, isLast, populations }) => {
      const recorded = isRecorded(setup.record, time, isLast);
      if (recorded) times.push(time);
      const step = populations.map(({ counts, total, occupied, lost }, index) => {
        const totals = { time, total, occupied, lost };
        series[index].push(totals);
        if (recorded) abundance[index].push(counts.slice());
        return { ...totals, species: species[index], abundance: counts };
      });
      await onStep?.(step);
    },
    coupling,
  );
  return {
    grid: setup.landscape.grid,
    seed,
    species,
    extinct: extinctionSteps.map((step) => step !== null),
    extinctionStep: extinctionSteps,
    simulatedTime,
    times,
    abundance,
    series,
    warnings: setup.warnings,
  };
}
