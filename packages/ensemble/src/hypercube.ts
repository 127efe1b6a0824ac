import { Random } from "@vagile/random";
import type { Range } from "./keys.js";

/** In a replicate's place, and past any run's index, so that no run shares these streams. */
const DESIGN_STREAM = Number.MAX_SAFE_INTEGER;
/** Engines differ in the last digit of exp and log, and the digits past these mean nothing. */
const DIGITS = 10;

/** One axis of a Latin hypercube: a value from each of `samples` equal strata, shuffled. */
export function sampleRange(range: Range, samples: number, seed: number, axis: number): number[] {
  const random = new Random(seed, DESIGN_STREAM, axis);
  const strata = Array.from({ length: samples }, (_, stratum) => stratum);
  for (let last = samples - 1; last > 0; last--) {
    const other = random.integer(last + 1);
    [strata[last], strata[other]] = [strata[other], strata[last]];
  }
  return strata.map((stratum) => valueAt(range, (stratum + random.uniform()) / samples));
}

function valueAt({ min, max, log, whole }: Range, share: number): number {
  const top = whole ? max + 1 : max;
  const value = log ? min * (top / min) ** share : min + (top - min) * share;
  const rounded = whole ? Math.floor(value) : Number(value.toPrecision(DIGITS));
  return Math.min(Math.max(rounded, min), max);
}
