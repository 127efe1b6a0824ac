import { createRegistry, resolvePlugin } from "@vagile/core";
import { register } from "@vagile/kernels";
import { expect } from "vitest";

export const registry = createRegistry();
register(registry);

export const kernel = (choice) => resolvePlugin("kernel", choice, registry);

export function expectWithin(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** Every kernel with both a cdf and a density, with distances of about `scale`. */
export const properKernels = (scale) => [
  { name: "exponential", mean: scale },
  { name: "half-normal", sigma: scale },
  { name: "lognormal", meanlog: Math.log(scale), sdlog: 1.5 },
  { name: "gamma", shape: 0.05, scale },
  { name: "gamma", shape: 400, rate: 400 / scale },
  { name: "weibull", shape: 0.4, scale },
  { name: "weibull", shape: 6, scale },
  { name: "gaussian", sigma: scale },
  { name: "student-2dt", scale, shape: 0.02 },
  { name: "student-2dt", scale },
  { name: "exponential-power", scale, shape: 0.5 },
  { name: "exponential-power", scale, shape: 500 },
  { name: "cauchy2d", sigma: scale },
  { name: "cauchy", sigma: scale, radius: 4 * scale },
  { name: "uniform", radius: 2 * scale },
];
