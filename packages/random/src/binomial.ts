import { logBinomialWeight } from "./log-mass.js";
import type { Random } from "./random.js";
import { COUNT_RULE, isCount, refuse } from "./refuse.js";

/** Rejection is valid from a mean of 10. */
const REJECTION_FROM = 10;
/** Beyond this count, the search's tail is far below the resolution of a uniform. */
const LONGEST_SEARCH = 128;
/** Up to this far from the mode, multiplying ratios is cheaper than taking logarithms. */
const LONGEST_PRODUCT = 32;

/** The number of successes in `trials` tries that each succeed with probability `p`. */
export function binomial(random: Random, trials: number, p: number): number {
  if (!isCount(trials)) refuse("The number of trials", COUNT_RULE, trials);
  if (!(Number.isFinite(p) && p >= 0 && p <= 1)) {
    refuse("A binomial probability", "from 0 to 1", p);
  }
  const rarer = p > 0.5 ? 1 - p : p;
  const count = countRarer(random, trials, rarer);
  return p > 0.5 ? trials - count : count;
}

/** A binomial count for a `p` of at most a half, without checks. */
export function countRarer(random: Random, trials: number, p: number): number {
  return trials * p < REJECTION_FROM ? bySearch(random, trials, p) : byRejection(random, trials, p);
}

/** Inverts the cumulative distribution, counting up from 0. */
function bySearch(random: Random, trials: number, p: number): number {
  while (true) {
    let rest = random.uniform();
    // 1 − mean is below the chance of 0, so small means seldom need the exponential.
    if (rest <= 1 - trials * p) return 0;
    const odds = p / (1 - p);
    let mass = Math.exp(trials * Math.log1p(-p));
    for (let count = 0; count <= trials && count < LONGEST_SEARCH; count++) {
      if (rest <= mass) return count;
      rest -= mass;
      mass *= (odds * (trials - count)) / (count + 1);
    }
  }
}

/** Hörmann's transformed rejection with a squeeze (BTRS), whose constants these are. */
function byRejection(random: Random, trials: number, p: number): number {
  const mean = trials * p;
  const sd = Math.sqrt(mean * (1 - p));
  const width = 1.15 + 2.53 * sd;
  const tail = -0.0873 + 0.0248 * width + 0.01 * p;
  // The whole part is added last, or it would round the offset at huge means.
  const whole = Math.floor(mean);
  const centre = mean - whole + 0.5;
  while (true) {
    const position = random.uniform() - 0.5;
    const height = random.uniform();
    const margin = 0.5 - Math.abs(position);
    const count = whole + Math.floor(((2 * tail) / margin + width) * position + centre);
    if (count < 0 || count > trials) continue;
    if (margin >= 0.07 && height <= 0.92 - 4.2 / width) return count;
    const hat = ((2.83 + 5.1 / width) * sd) / (tail / (margin * margin) + width);
    if (height * hat <= massOverPeak(count, trials, p)) return count;
  }
}

/** The probability of `count` over that of the likeliest count. */
function massOverPeak(count: number, trials: number, p: number): number {
  const mean = trials * p;
  const mode = Math.floor(mean + p);
  if (Math.abs(count - mode) > LONGEST_PRODUCT) {
    return Math.exp(logBinomialWeight(count, trials, mean) - logBinomialWeight(mode, trials, mean));
  }
  const odds = p / (1 - p);
  const last = Math.max(count, mode);
  let ratio = 1;
  for (let step = Math.min(count, mode); step < last; step++) {
    ratio *= (odds * (trials - step)) / (step + 1);
  }
  return count < mode ? 1 / ratio : ratio;
}
