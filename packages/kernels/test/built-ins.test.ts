import { kernelCdf, kernelDensity } from "@vagile/kernels";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { gammaCdf, logGamma } from "../dist/gamma-function.js";
import { expectWithin, kernel, properKernels, registry } from "./support.js";

it.each([
  [{ name: "exponential", rate: 0.01 }, 100, 1 - 1 / Math.E],
  [{ name: "half-normal", sigma: 10 }, 10, 0.6826894921370859],
  [{ name: "lognormal", meanlog: 1, sdlog: 2 }, Math.exp(5), 0.9772498680518208],
  [{ name: "gamma", shape: 2, scale: 5 }, 15, 1 - 4 * Math.exp(-3)],
  [{ name: "weibull", shape: 3, scale: 5 }, 10, 1 - Math.exp(-8)],
  [{ name: "gaussian", sigma: 5 }, 10, 1 - Math.exp(-2)],
  [{ name: "student-2dt", scale: 5 }, 5, 0.75],
  [{ name: "exponential-power", scale: 5, shape: 2 }, 10, 1 - Math.exp(-4)],
  [{ name: "cauchy2d", sigma: 3 }, 4, 0.4],
  [{ name: "uniform", radius: 10 }, 5, 0.25],
  [{ name: "fixed", distance: 7 }, 7, 1],
  [{ name: "fixed", distance: 7 }, 6.999, 0],
])("%j has the cdf of theory", (choice, distance, share) => {
  expectWithin(kernel(choice).cdf(distance), share, 1e-13);
});

it.each(properKernels(30))("%j rises from 0 to 1, with a density that is never NaN", (choice) => {
  const { cdf, density } = kernel(choice);
  expect([cdf(0), cdf(Infinity)]).toEqual([0, 1]);
  expect(density(0)).toBeGreaterThanOrEqual(0);
  const distance = fc.double({ min: 0, max: 1e12, noNaN: true });
  fc.assert(
    fc.property(
      distance,
      distance,
      (d, more) => cdf(d + more) >= cdf(d) - 1e-13 && density(d) >= 0,
    ),
  );
});

it("leaves cauchy and uniform unscaled without a radius", () => {
  expectWithin(kernel({ name: "cauchy", sigma: 2 }).density(4), 1 / (Math.PI ** 2 * 5 * 4), 1e-17);
  expect(kernel("uniform").density(1e6)).toBe(1);
  expect(kernel({ name: "uniform", sigma: 2 }).density(0)).toBe(0.25);
});

it.each([
  ["exponential", /exactly one of rate and mean/],
  [{ name: "exponential", rate: 1, mean: 1 }, /exactly one of rate and mean/],
  [{ name: "gamma", shape: 1 }, /exactly one of scale and rate/],
  [{ name: "gaussian", sigma: 0 }, /sigma must be above 0, got 0/],
  [{ name: "uniform", sigma: 2, radius: 5 }, /sigma has no effect/],
  [{ name: "mixture", parts: [{ kernel: "uniform", weight: 0 }] }, /weight above 0/],
  [{ name: "mixture", parts: [{ kernel: "uniform", weight: 1 }] }, /parts.0.kernel.*infinite mass/],
  [{ name: "mixture", parts: [{ kernel: "gausian", weight: 1 }] }, /parts.0.kernel.*"gaussian"/],
  [{ name: "mixture", parts: [{ weight: 1 }] }, /parts.0.kernel/],
])("refuses %j", (choice, message) => {
  expect(() => kernel(choice)).toThrow(message);
});

it("describes every parameter in a JSON Schema", () => {
  for (const { parameters } of registry.list()) {
    for (const property of Object.values(z.toJSONSchema(parameters, { io: "input" }).properties)) {
      expect(property.description).toBeTruthy();
    }
  }
});

describe("a mixture", () => {
  const near = { name: "gaussian", sigma: 10 };
  const far = kernel({ name: "exponential", mean: 500 });
  const mix = (other) =>
    kernel({
      name: "mixture",
      parts: [
        { kernel: near, weight: 3 },
        { kernel: other, weight: 1 },
      ],
    });

  it.each([
    ["a kernel", far, 1e-14],
    ["an unscaled density", (d) => 77 * far.density(d), 1e-9],
    ["a sampler", { sample: (random) => -500 * Math.log(random()) }, 0.02],
  ])("weighs %s by its share of the moves", (_, other, tolerance) => {
    const mixed = mix(other);
    for (const member of ["cdf", "density"]) {
      for (const d of [20, 300]) {
        const expected = 0.75 * kernel(near)[member](d) + 0.25 * far[member](d);
        expectWithin(mixed[member](d), expected, tolerance * expected);
      }
    }
  });

  it("has a cdf but no density when a part is fixed", () => {
    const mixed = mix({ name: "fixed", distance: 900 });
    expect([899, 900].map(kernelCdf(mixed))).toEqual([0.75, 1]);
    expect(() => kernelDensity(mixed)).toThrow(/exactly 900 long/);
  });
});

describe("the gamma function", () => {
  it("gives factorials and the root of pi", () => {
    expectWithin(logGamma(0.5), Math.log(Math.PI) / 2, 1e-14);
    expectWithin(logGamma(21), Math.log(2432902008176640000), 1e-13);
  });

  it("gives Poisson tails at whole shapes", () => {
    const point = fc.double({ min: 0.01, max: 300, noNaN: true });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 200 }), point, (shape, x) => {
        let below = 0;
        for (let i = 0, term = Math.exp(-x); i < shape; term *= x / ++i) below += term;
        expectWithin(gammaCdf(shape)(x), 1 - below, 1e-12);
      }),
    );
  });
});
