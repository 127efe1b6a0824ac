import { expect } from "vitest";

/** A sound sampler exceeds this many standard errors in about one test of 150,000. */
export const MOST_ERRORS = 4.5;

/** Pearson's test, with neighbouring classes pooled until each expects at least 20. */
export function expectCounts(observed, chances) {
  const draws = observed.reduce((sum, count) => sum + count, 0);
  const pools = [{ seen: 0, expected: 0 }];
  chances.forEach((chance, index) => {
    if (pools.at(-1).expected >= 20) pools.push({ seen: 0, expected: 0 });
    pools.at(-1).seen += observed[index];
    pools.at(-1).expected += chance * draws;
  });
  if (pools.at(-1).expected < 20) {
    const last = pools.pop();
    pools.at(-1).seen += last.seen;
    pools.at(-1).expected += last.expected;
  }
  const statistic = pools.reduce((sum, p) => sum + (p.seen - p.expected) ** 2 / p.expected, 0);
  const freedom = pools.length - 1;
  // The cube root of a chi-square is nearly normal.
  const variance = 2 / (9 * freedom);
  const errors = (Math.cbrt(statistic / freedom) - 1 + variance) / Math.sqrt(variance);
  expect(errors).toBeLessThan(MOST_ERRORS);
}

/** Tests whole numbers from 0 against their exact probabilities. */
export function expectMasses(draw, masses, draws = 400_000) {
  const observed = new Float64Array(masses.length);
  for (let index = 0; index < draws; index++) observed[draw()]++;
  expect(observed.reduce((sum, count) => sum + count)).toBe(draws);
  expectCounts(observed, masses);
}

export const evenly = (classes) => new Array(classes).fill(1 / classes);

/** Tests continuous draws: their cumulative probabilities are uniform. */
export function expectCdf(draw, cdf, draws = 200_000) {
  expectMasses(() => Math.min(199, Math.floor(cdf(draw()) * 200)), evenly(200), draws);
}

/** Tests four moments of a distribution that is so near normal as to share its standard errors. */
export function expectNormalMoments(draw, mean, variance, draws = 400_000) {
  const sums = [0, 0, 0, 0];
  for (let index = 0; index < draws; index++) {
    const z = (draw() - mean) / Math.sqrt(variance);
    sums[0] += z;
    sums[1] += z * z - 1;
    sums[2] += z * z * z;
    sums[3] += z * z * z * z - 3;
  }
  [1, 2, 15, 96].forEach((spread, moment) => {
    const errors = Math.abs(sums[moment]) / Math.sqrt(spread * draws);
    expect(errors, `moment ${moment + 1}`).toBeLessThan(MOST_ERRORS);
  });
}
