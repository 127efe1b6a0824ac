import fc from "fast-check";
import { expect, test } from "vitest";
import { describeSpread, spreadOf } from "../dist/tally/spread.js";
import { wilson } from "../dist/tally/wilson.js";

test("statistics of 1 to 10 are those of the closed forms", () => {
  const found = describeSpread(spreadOf([3, 1, 2, NaN, 10, 9, 4, 5, 8, 7, 6]));
  [5.5, Math.sqrt(55 / 6), 1.45, 3.25, 5.5, 7.75, 9.55].forEach((value, at) =>
    expect(found[at]).toBeCloseTo(value, 12),
  );
});

test("quantiles of many values stay within 0.5% in rank, in little memory", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1025, max: 100_000 }),
      fc.constantFrom(1, 100_003),
      (count, stride) => {
        const spread = spreadOf(Array.from({ length: count }, (_, at) => (at * stride) % count));
        const quantiles = describeSpread(spread).slice(2);
        [0.05, 0.25, 0.5, 0.75, 0.95].forEach((share, at) =>
          expect(Math.abs(quantiles[at] / count - share)).toBeLessThan(0.005),
        );
        expect(spread.levels.flat().length).toBeLessThan(8 * 1024);
      },
    ),
    { numRuns: 12 },
  );
});

test("each end of a Wilson interval solves the score equation", () => {
  fc.assert(
    fc.property(fc.nat(500), fc.integer({ min: 1, max: 500 }), (hits, misses) => {
      const runs = hits + misses;
      const [share, lower, upper] = wilson(hits, runs);
      expect(lower <= share && share < upper).toBe(true);
      for (const p of [lower, upper]) {
        expect((share - p) ** 2).toBeCloseTo((1.959964 ** 2 * p * (1 - p)) / runs, 6);
      }
    }),
  );
});
