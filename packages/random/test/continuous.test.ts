import { gamma, normal, Random } from "@vagile/random";
import { describe, expect, it } from "vitest";
import { expectCdf, expectMasses, expectNormalMoments } from "./goodness-of-fit.js";
import { gammaCdf, normalCdf } from "./theory.js";

describe("normal", () => {
  it("follows the normal distribution, out into its tails", () => {
    const random = new Random(1);
    expectCdf(() => normal(random), normalCdf);
    const masses = Array.from(
      { length: 32 },
      (_, i) => 2 * (normalCdf((i + 1) / 4) - normalCdf(i / 4)),
    );
    expectMasses(() => Math.floor(Math.abs(normal(random)) * 4), masses, 4_000_000);
  });

  it.each([
    [-3, 2],
    [0, 1e-150],
    [1e15, 1e7],
  ])("has mean %d and sd %d", (mean, sd) => {
    const random = new Random(2);
    expectNormalMoments(() => normal(random, mean, sd), mean, sd * sd);
  });

  it("gives the mean when sd is 0", () => {
    expect(normal(new Random(3), 1.5, 0)).toBe(1.5);
  });
});

describe("gamma", () => {
  it.each([0.02, 0.5, 0.999, 1, 1.001, 2.5, 30, 2000])("follows its cdf at shape %d", (shape) => {
    const random = new Random(4, Math.round(shape * 1000));
    expectCdf(() => gamma(random, shape), gammaCdf(shape));
  });

  it.each([1e-300, 3, 1e15])("is stretched by a scale of %d", (scale) => {
    const random = new Random(5);
    for (const shape of [0.7, 4]) {
      expectCdf(() => gamma(random, shape, scale) / scale, gammaCdf(shape), 50_000);
    }
  });

  it.each([1e9, 1e15, 1e22])("has four right moments at shape %d", (shape) => {
    const random = new Random(6);
    expectNormalMoments(() => gamma(random, shape), shape, shape);
  });

  it("underflows only where the scaled draw does", () => {
    const random = new Random(7);
    // Near 0 the cdf is (x / scale) ** shape / Γ(1 + shape).
    const below = Math.exp(0.001 * -600 * Math.LN10) / 0.99942377;
    expectMasses(() => Number(gamma(random, 0.001, 1e300) > 1e-300), [below, 1 - below]);
    expect(gamma(random, 1e-300)).toBe(0);
  });
});
