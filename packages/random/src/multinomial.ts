import { countRarer } from "./binomial.js";
import type { Random } from "./random.js";
import { COUNT_RULE, isCount, refuse } from "./refuse.js";

/** Kept between calls, so that drawing allocates nothing. */
let weightAfter = new Float64Array(0);

/**
 * Shares `trials` among categories, at random in proportion to `weights`, which need not sum to 1.
 * The counts sum to `trials`, and a weight of 0 gets none.
 * @param counts - Overwritten with the result and returned; as long as `weights`.
 */
export function multinomial(
  random: Random,
  trials: number,
  weights: ArrayLike<number>,
  counts: Float64Array = new Float64Array(weights.length),
): Float64Array {
  if (!isCount(trials)) refuse("The number of trials", COUNT_RULE, trials);
  if (counts.length !== weights.length) {
    refuse("The length of counts", `that of the weights, ${weights.length}`, counts.length);
  }
  sumWeights(weights, trials > 0);
  let left = trials;
  let at = 0;
  for (; left > 0; at++) {
    const weight = weights[at];
    const others = weightAfter[at];
    // Drawing for the lighter side keeps a share such as 1e-20, which 1 − p would lose.
    const lighter = countRarer(random, left, Math.min(weight, others) / (weight + others));
    const count = weight > others ? left - lighter : lighter;
    counts[at] = count;
    left -= count;
  }
  for (; at < counts.length; at++) counts[at] = 0;
  return counts;
}

/** Sums from the end: subtracting from the total would lose small weights after a large one. */
function sumWeights(weights: ArrayLike<number>, needsWeight: boolean): void {
  if (weightAfter.length < weights.length) weightAfter = new Float64Array(2 * weights.length);
  let total = 0;
  for (let at = weights.length - 1; at >= 0; at--) {
    const weight = weights[at];
    if (!(Number.isFinite(weight) && weight >= 0)) {
      refuse(`The weight at index ${at}`, "a finite number, 0 or more", weight);
    }
    weightAfter[at] = total;
    total += weight;
  }
  if (total === Infinity || (total === 0 && needsWeight)) {
    refuse("The sum of the weights", "a finite number above 0", total);
  }
}
