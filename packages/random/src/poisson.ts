import { logPoissonMass } from "./log-mass.js";
import { drawFromRow, ROWS_PER_UNIT, TABLE_BELOW } from "./poisson-table.js";
import type { Random } from "./random.js";
import { refuse } from "./refuse.js";

/** V8 boxes a fraction passed to a function that it has not inlined, so the mean travels here. */
const passedMean = /* @__PURE__ */ new Float64Array(1);

/** A Poisson count with that mean, which is 0 or more. */
export function poisson(random: Random, mean: number): number {
  if (!(Number.isFinite(mean) && mean >= 0)) {
    refuse("A Poisson mean", "a finite number, 0 or more", mean);
  }
  passedMean[0] = mean;
  return mean < TABLE_BELOW ? byTable(random) : byRejection(random);
}

/** Poisson counts add up: one for the nearest tabled mean below, and one for what is left. */
function byTable(random: Random): number {
  const row = (passedMean[0] * ROWS_PER_UNIT) | 0;
  const leftover = passedMean[0] - row / ROWS_PER_UNIT;
  let count = row === 0 ? 0 : drawFromRow(random, row);
  let rest = random.uniform();
  // 1 − mean is below the chance of 0, so most draws need no exponential.
  if (rest <= 1 - leftover) return count;
  let mass = Math.exp(-leftover);
  // The second test ends a search that rounding has carried past the whole distribution.
  for (let extra = 1; rest > mass && mass > 2 ** -53; extra++) {
    rest -= mass;
    mass *= leftover / extra;
    count++;
  }
  return count;
}

/**
 * Hörmann's transformed rejection with a squeeze (PTRS). His hat dips up to 0.15% below the
 * distribution at these means, so here it is 1% higher, and the squeeze lower to match.
 */
function byRejection(random: Random): number {
  const mean = passedMean[0];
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
    if (margin >= 0.07 && height <= 0.915 - 3.58 / (width - 2)) return count;
    if (count < 0 || (margin < 0.013 && height > margin)) continue;
    const hat = (1.1352 + 1.1442 / (width - 3.4)) / (tail / (margin * margin) + width);
    if (Math.log(height * hat) <= logPoissonMass(count, mean)) return count;
  }
}
