import type { Draws } from "@vagile/core";
import { binomial, normal, Random } from "@vagile/random";

/** The keys that all streams of one survey share. */
export interface SurveySeed {
  readonly seed: number;
  readonly replicate: number;
}

/** Far above the purposes of a simulation's streams, whose other keys are the same. */
const PURPOSES = { start: 1000, visits: 1001, error: 1002 };

export function drawsFor(
  { seed, replicate }: SurveySeed,
  purpose: keyof typeof PURPOSES,
  species: number,
  step: number,
): Draws {
  const random = new Random(seed, replicate, species, step, PURPOSES[purpose]);
  return Object.assign(() => random.uniform(), {
    integer: (n: number) => random.integer(n),
    normal: (mean: number, sd: number) => normal(random, mean, sd),
    binomial: (trials: number, p: number) => binomial(random, trials, p),
  });
}
