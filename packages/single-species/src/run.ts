import type { Band, RunControl } from "@vagile/core";
import { createCheckpoint } from "@vagile/core/internal";
import { normal, Random } from "@vagile/random";
import { createCapacityNoise } from "./capacity-noise.js";
import { Engine } from "./engine.js";
import type { Population } from "./population.js";
import type { Setup } from "./setup/species.js";
import { Purpose, type RunKeys } from "./streams.js";

/** How species act on each other and arrive from outside. A lone species has none of this. */
export interface Coupling {
  /** Called before any species leaves the previous step. */
  remember(populations: readonly Population[]): void;
  /** A species' capacity, given its own and the numbers last remembered. */
  capacityOf(species: number, own: Band): Band;
  /** Adds a step's arrivals, and tells whether more are to come. */
  arrive(step: number, populations: readonly Population[]): boolean;
}

/** A kept step. The populations move on once the visitor is done. */
export interface KeptStep {
  /** Counted from 1 after the burn-in. */
  readonly time: number;
  readonly isLast: boolean;
  readonly populations: readonly Population[];
}

/** How a run ended. */
export interface Ending {
  /** The number of kept steps. */
  readonly simulatedTime: number;
  /** Per species: the step since which it has been absent, burn-in included; null if it lives. */
  readonly extinctionSteps: readonly (number | null)[];
}

/** Runs a set-up to its last step, or until nobody is left or to come. */
export async function run(
  { landscape, species, time, burn }: Setup,
  control: RunKeys & RunControl,
  visit: (step: KeptStep) => void | Promise<void>,
  coupling?: Coupling,
): Promise<Ending> {
  const checkpoint = createCheckpoint(control);
  const engine = new Engine(landscape, species, control);
  const { populations } = engine;
  const readers = species.map(({ capacity }) => capacity.reader());
  const noises = species.map((one, index) => createCapacityNoise(one, index, control));
  const extinctionSteps = species.map((): number | null => null);

  async function advanceAll(step: number) {
    coupling?.remember(populations);
    for (const [index, { name, r, rSd, growth, settlement, expected }] of species.entries()) {
      const own = await readers[index](step);
      const random = new Random(control.seed, control.replicate, index, step, Purpose.growthRate);
      await engine.advance(index, step, {
        growth,
        settlement,
        expected,
        r: rSd > 0 ? normal(random, r, rSd) : r,
        capacity: noises[index](coupling?.capacityOf(index, own) ?? own, step),
        when: species.length > 1 ? `At step ${step} of species ${name}` : `At step ${step}`,
      });
    }
  }

  try {
    for (let step = 1; ; step++) {
      await checkpoint("simulating", step - 1, time);
      if (step > 1) await advanceAll(step);
      const awaited = coupling?.arrive(step, populations) ?? false;
      populations.forEach(({ total }, index) => {
        extinctionSteps[index] = total > 0 ? null : (extinctionSteps[index] ?? step);
      });
      const allGone = step > 1 && !awaited && !engine.canReseed && !extinctionSteps.includes(null);
      const isLast = step === time || allGone;
      if (step > burn) await visit({ time: step - burn, isLast, populations });
      if (!isLast) continue;
      control.onProgress?.({ phase: "simulating", done: time, total: time });
      return { simulatedTime: Math.max(0, step - burn), extinctionSteps };
    }
  } finally {
    await engine.close();
  }
}
