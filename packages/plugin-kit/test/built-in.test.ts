import { register as boundaries } from "@vagile/boundaries";
import { createRegistry } from "@vagile/core";
import { register as formulas } from "@vagile/formula";
import { register as growth } from "@vagile/growth";
import { register as kernels } from "@vagile/kernels";
import { checkBoundary, checkGrowth, checkKernel } from "@vagile/plugin-kit";
import { describe, expect, test } from "vitest";

const registry = createRegistry();
for (const register of [boundaries, formulas, growth, kernels]) register(registry);

const kernelsAt = (scale) => ({
  exponential: [{ mean: scale }],
  "half-normal": [{ sigma: scale }],
  lognormal: [{ meanlog: Math.log(scale), sdlog: 1.5 }],
  gamma: [0.5, 4].map((shape) => ({ shape, scale })),
  weibull: [0.7, 3].map((shape) => ({ shape, scale })),
  gaussian: [{ sigma: scale }],
  "student-2dt": [0.3, 2].map((shape) => ({ shape, scale })),
  "exponential-power": [0.5, 4].map((shape) => ({ shape, scale })),
  cauchy2d: [{ sigma: scale }],
  cauchy: [{ sigma: scale, radius: 10 * scale }],
  uniform: [{ radius: scale }],
  fixed: [{ distance: scale }],
  mixture: [
    { name: "exponential", mean: 9 * scale },
    { name: "fixed", distance: scale },
  ].map((kernel) => ({
    parts: [
      { kernel: { name: "gaussian", sigma: scale }, weight: 3 },
      { kernel, weight: 1 },
    ],
  })),
  formula: [{ formula: "exp(-d / s)", s: scale }],
});

const allee = [{}, { allee: 5 }, { allee: -5 }];
const otherParameters = {
  gompertz: allee,
  ricker: allee,
  torus: [{}, { noData: "absorbing" }],
  formula: [{ formula: "n * exp(r * (1 - n / K))" }],
};
const namesOf = (kind) => registry.list(kind).map(({ name }) => name);

test.each(namesOf("kernel"))("the kernel %s keeps the contract at any scale", (name) => {
  for (const parameters of [0.02, 800].flatMap((scale) => kernelsAt(scale)[name])) {
    expect(() => checkKernel({ name, ...parameters }, { registry })).not.toThrow();
  }
});

test.each(["cauchy", "uniform"])("%s without a radius must own up to its mass", (name) => {
  expect(() => checkKernel({ name, sigma: 3 })).toThrow(/mass is finite/);
  expect(() => checkKernel({ name, sigma: 3 }, { infiniteMass: true })).not.toThrow();
});

describe.each([
  ["growth", checkGrowth],
  ["boundary", checkBoundary],
])("built-in %s", (kind, check) => {
  test.each(namesOf(kind))("%s keeps the contract", (name) => {
    for (const parameters of otherParameters[name] ?? [{}]) {
      expect(() => check({ name, ...parameters }, { registry })).not.toThrow();
    }
  });
});
