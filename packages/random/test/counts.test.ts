import { binomial, multinomial, poisson, Random } from "@vagile/random";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { logPoissonMass } from "../dist/log-mass.js";
import { evenly, expectCdf, expectMasses, expectNormalMoments } from "./goodness-of-fit.js";
import { binomialMasses, normalCdf, poissonMasses } from "./theory.js";

const distinct = (draw) => [...new Set(Array.from({ length: 10_000 }, draw))];

describe("poisson", () => {
  it.each([0.001, 0.1, 0.2499, 0.25, 1, 3.7, 10, 35.49, 100, 127.999, 128, 128.7, 1000, 54321.5])(
    "has the exact probabilities at mean %d",
    (mean) => {
      const random = new Random(1, Math.round(mean * 1e4));
      expectMasses(() => poisson(random, mean), poissonMasses(mean));
    },
  );

  it.each([128, 129.5, 131, 137.5, 300.3])("rejects from a hat that covers mean %d", (mean) => {
    // Too small a fault for sampling to find: where the hat dips, even the top height is accepted.
    for (let position = 0.0001; position < 1; position += 0.0001) {
      const script = [position, 1 - 2 ** -53, 0.5, 0.1];
      poisson({ uniform: () => script.shift() }, mean);
      expect(script).toHaveLength(0);
    }
  });

  it("is geometric when each mean is an exponential draw", () => {
    const random = new Random(2);
    const masses = Array.from({ length: 2000 }, (_, count) => (50 / 51) ** count / 51);
    expectMasses(() => poisson(random, -50 * Math.log(random.uniform())), masses);
  });

  it.each([1e9, 1e12 + 0.5, 1e15, 8e15])("has the right shape at mean %d", (mean) => {
    const random = new Random(3, Math.floor(mean));
    const draw = () => poisson(random, mean);
    expectNormalMoments(draw, mean, mean);
    expectCdf(draw, (count) => normalCdf((count - mean) / Math.sqrt(mean)));
    expectMasses(() => draw() % 16, evenly(16), 50_000);
  });

  it.each([0, 5e-324, 1e-300, 1e-15])("gives 0 at mean %d", (mean) => {
    const random = new Random(4);
    expect(distinct(() => poisson(random, mean))).toEqual([0]);
  });

  it("gives a whole number at any mean", () => {
    fc.assert(
      fc.property(fc.nat(), fc.double({ min: 0, max: 1e308, noNaN: true }), (seed, mean) => {
        const count = poisson(new Random(seed), mean);
        return Number.isInteger(count) && Math.abs(count - mean) < 10 * Math.sqrt(mean) + 10;
      }),
    );
  });
});

describe("the log probabilities of the acceptance tests", () => {
  it.each([0.5, 10, 128, 700])("match the plain recurrence at mean %d", (mean) => {
    poissonMasses(mean).forEach((mass, count) => {
      expect(logPoissonMass(count, mean)).toBeCloseTo(Math.log(mass), 9);
    });
  });

  it("keep their digits at a mean of 1e15", () => {
    // The first terms of the expansion about the mean; the next is below 1e-13.
    const [mean, offset] = [1e15, 9e7];
    const normalPart = -(offset ** 2) / (2 * mean) - Math.log(2 * Math.PI * mean) / 2;
    const skewPart = offset ** 3 / (6 * mean ** 2) - offset / (2 * mean);
    expect(logPoissonMass(mean + offset, mean)).toBeCloseTo(normalPart + skewPart, 11);
  });
});

describe("binomial", () => {
  it.each([
    [1, 0.3],
    [5, 0.5],
    [19, 0.5],
    [20, 0.5],
    [21, 0.51],
    [100, 0.0999],
    [100, 0.1],
    [100, 0.9],
    [100, 0.97],
    [1000, 0.4],
    [100_000, 0.25],
    [1e15, 1e-17],
    [1e15, 9.99e-15],
    [1e15, 1.01e-14],
    [1e15, 1e-12],
  ])("has the exact probabilities for %d trials at %d", (trials, p) => {
    const random = new Random(5, trials, Math.round(p * 1e15));
    expectMasses(() => binomial(random, trials, p), binomialMasses(trials, p));
  });

  it.each([
    [1e10, 0.5],
    [1e15, 0.3],
    [1e15, 0.999],
    [Number.MAX_SAFE_INTEGER, 0.5],
  ])("has the right shape for %d trials at %d", (trials, p) => {
    const random = new Random(6, trials);
    const draw = () => binomial(random, trials, p);
    const [mean, variance] = [trials * p, trials * p * (1 - p)];
    expectNormalMoments(draw, mean, variance);
    expectCdf(draw, (count) => normalCdf((count - mean) / Math.sqrt(variance)));
    expectMasses(() => draw() % 16, evenly(16), 50_000);
  });

  it.each([
    [0, 0.5, 0],
    [1e15, 0, 0],
    [1e15, 1e-300, 0],
    [1e15, 1, 1e15],
  ])("is certain for %d trials at %d", (trials, p, count) => {
    const random = new Random(7);
    expect(distinct(() => binomial(random, trials, p))).toEqual([count]);
  });

  it("gives a whole number from 0 to the trials", () => {
    const chances = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(fc.nat(), fc.oneof(fc.nat(40), fc.maxSafeNat()), chances, (seed, trials, p) => {
        const count = binomial(new Random(seed), trials, p);
        return Number.isInteger(count) && count >= 0 && count <= trials;
      }),
    );
  });
});

describe("multinomial", () => {
  it("has the exact joint probabilities", () => {
    const random = new Random(8);
    const [trials, weights, counts] = [30, [5, 0, 1, 2], new Float64Array(4)];
    const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
    const term = (count, weight) => (weight / 8) ** count / factorial(count);
    const masses = Array.from({ length: 31 * 31 }, (_, code) => {
      const [a, b] = [Math.floor(code / 31), code % 31];
      if (a + b > trials) return 0;
      return factorial(trials) * term(a, 5) * term(b, 1) * term(trials - a - b, 2);
    });
    expectMasses(() => multinomial(random, trials, weights, counts)[0] * 31 + counts[2], masses);
  });

  it.each([0, 2])("keeps a share of 1e-17 at index %d", (index) => {
    const random = new Random(9, index);
    const draw = () => multinomial(random, 1e15, [1, 1e17, 1])[index];
    expectMasses(draw, poissonMasses(0.01), 100_000);
  });

  it("conserves the total, overwrites the counts and gives nothing to a zero weight", () => {
    const weight = fc.oneof(
      fc.constant(0),
      fc.nat(9),
      fc.double({ min: 0, max: 1e300, noNaN: true }),
    );
    const lists = fc.array(weight, { maxLength: 40 }).filter((list) => list.some((w) => w > 0));
    fc.assert(
      fc.property(
        fc.nat(),
        fc.oneof(fc.nat(50), fc.maxSafeNat()),
        lists,
        (seed, trials, weights) => {
          const counts = new Float64Array(weights.length).fill(7);
          expect(multinomial(new Random(seed), trials, weights, counts)).toBe(counts);
          expect(counts.reduce((sum, count) => sum + count)).toBe(trials);
          expect(counts.every((count) => Number.isInteger(count) && count >= 0)).toBe(true);
          expect(counts.every((count, index) => count === 0 || weights[index] > 0)).toBe(true);
        },
      ),
    );
  });

  it("needs no weight for no trials", () => {
    expect([...multinomial(new Random(1), 0, [0, 0])]).toEqual([0, 0]);
  });
});
