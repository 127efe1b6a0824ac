import { logPoissonMass } from "./log-mass.js";
import type { Random } from "./random.js";
import { refuse } from "./refuse.js";

/** Rejection is valid from a mean of 10. */
const REJECTION_FROM = 10;
/** Beyond this count, the search's tail is far below the resolution of a uniform. */
const LONGEST_SEARCH = 128;

/** A Poisson count with that mean, which is 0 or more. */
export function poisson(random: Random, mean: number): number {
  if (!(Number.isFinite(mean) && mean >= 0)) {
    refuse("A Poisson mean", "a finite number, 0 or more", mean);
  }
  return mean < REJECTION_FROM ? bySearch(random, mean) : byRejection(random, mean);
}

/** Inverts the cumulative distribution, counting up from 0. */
function bySearch(random: Random, mean: number): number {
  while (true) {
    let rest = random.uniform();
    // 1 − mean is below the chance of 0, so small means seldom need the exponential.
    if (rest <= 1 - mean) return 0;
    let mass = Math.exp(-mean);
    for (let count = 0; count < LONGEST_SEARCH; count++) {
      if (rest <= mass) return count;
      rest -= mass;
      mass *= mean / (count + 1);
    }
  }
}

/** Hörmann's transformed rejection with a squeeze (PTRS), whose constants these are. */
function byRejection(random: Random, mean: number): number {
  const width = 0.931 + 2.53 * Math.sqrt(mean);
  const tail = -0.059 + 0.02483 * width;
  // The whole part is added last, or it would round the offset at huge means.
  const whole = Math.floor(mean);
  const centre = mean - whole + 0.43;
  while (true) {
    const position = random.uniform() - 0.5;
    const height = random.uniform();
    const margin = 0.5 - Math.abs(position);
    const count = whole + Math.floor(((2 * tail) / margin + width) * position + centre);
    if (margin >= 0.07 && height <= 0.9277 - 3.6224 / (width - 2)) return count;
    if (count < 0 || (margin < 0.013 && height > margin)) continue;
    const hat = (1.1239 + 1.1328 / (width - 3.4)) / (tail / (margin * margin) + width);
    if (Math.log(height * hat) <= logPoissonMass(count, mean)) return count;
  }
}
