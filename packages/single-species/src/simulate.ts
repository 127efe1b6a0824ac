import type { Grid } from "@vagile/core";
import { isRecorded } from "@vagile/core/internal";
import { drawSeed } from "@vagile/random";
import type { SimulationOptions, StepTotals } from "./options.js";
import { run } from "./run.js";
import { setUp } from "./setup/set-up.js";

/** The outcome of {@link simulate}. Steps are numbered from 1 after the burn-in. */
export interface Simulation {
  readonly grid: Grid;
  readonly seed: number;
  /** Whether the run stopped because nobody was left. */
  readonly extinct: boolean;
  /** The step of extinction, burn-in included; null if the species lives. */
  readonly extinctionStep: number | null;
  /** The number of kept steps. */
  readonly simulatedTime: number;
  /** The recorded steps. */
  readonly times: readonly number[];
  /** Individuals per cell at each of `times`; NaN on no-data. */
  readonly abundance: readonly Float64Array[];
  /** The totals of every kept step, recorded or not. */
  readonly series: readonly StepTotals[];
  readonly warnings: readonly string[];
}

/** Lets one species grow and disperse, step by step. */
export async function simulate(options: SimulationOptions): Promise<Simulation> {
  const setup = await setUp(options);
  const { seed = drawSeed(), replicate = 0, threads, signal, onProgress, onStep } = options;
  const times: number[] = [];
  const abundance: Float64Array[] = [];
  const series: StepTotals[] = [];

  const { simulatedTime, extinctionSteps } = await run(
    setup,
    { seed, replicate, threads, signal, onProgress },
    async ({ time, isLast, populations: [{ counts, total, occupied, lost }] }) => {
      series.push({ time, total, occupied, lost });
      if (isRecorded(setup.record, time, isLast)) {
        times.push(time);
        abundance.push(counts.slice());
      }
      await onStep?.({ time, total, occupied, lost, abundance: counts });
    },
  );
  const [extinctionStep] = extinctionSteps;
  const { landscape, warnings } = setup;
  const extinct = extinctionStep !== null;
  return {
    grid: landscape.grid,
    seed,
    extinct,
    extinctionStep,
    simulatedTime,
    times,
    abundance,
    series,
    warnings,
  };
}
