// Log probabilities in Loader's saddle-point form. The textbook k log(mean) − log(k!) subtracts
// terms near 3e16 at a mean of 1e15, and has no correct digit left.

/** x − log(1 + x), with full precision near 0. */
export function logShortfall(x: number): number {
  if (Math.abs(x) > 0.01) return x - Math.log1p(x);
  const ratio = x / (2 + x);
  const square = ratio * ratio;
  return ratio * (x - 2 * square * (1 / 3 + square * (1 / 5 + square / 7)));
}

const SERIES_FROM = 16;

/** log(k!) − (k log k − k), for the counts at which Stirling's series is too rough. */
const SMALL_REMAINDERS = /* @__PURE__ */ Float64Array.from({ length: SERIES_FROM }, (_, count) => {
  let remainder = count;
  for (let factor = 1; factor <= count; factor++) remainder += Math.log(factor / count);
  return remainder;
});

function factorialRemainder(count: number): number {
  if (count < SERIES_FROM) return SMALL_REMAINDERS[count];
  const x = 1 / (count * count);
  const series = 1 / 12 - x * (1 / 360 - x * (1 / 1260 - x * (1 / 1680 - x / 1188)));
  return 0.5 * Math.log(2 * Math.PI * count) + series / count;
}

/** The log of the Poisson probability of `count`. */
export function logPoissonMass(count: number, mean: number): number {
  if (count === 0) return -mean;
  return -count * logShortfall((mean - count) / count) - factorialRemainder(count);
}

/** The log of the binomial probability of `count`, plus a term that does not depend on `count`. */
export function logBinomialWeight(count: number, trials: number, mean: number): number {
  // A binomial count is one of two Poisson counts, given their sum.
  return logPoissonMass(count, mean) + logPoissonMass(trials - count, trials - mean);
}
