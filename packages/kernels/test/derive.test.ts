import { InputError } from "@vagile/core";
import { kernelCdf, kernelDensity } from "@vagile/kernels";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectWithin, kernel, properKernels } from "./support.js";

const MULTIPLES = [1e-3, 0.1, 0.5, 0.97, 1.01, 1.7, 3, 30, 1e4];

describe("a cdf from a density", () => {
  it.each([1e-6, 1, 730, 1e9])("matches every closed form at scale %d", (scale) => {
    for (const choice of properKernels(scale)) {
      const { cdf, density } = kernel(choice);
      const derived = kernelCdf({ density: (d) => 42 * density(d) });
      for (const x of [0, ...MULTIPLES, Infinity]) {
        expectWithin(derived(x * scale), cdf(x * scale), 1e-9);
      }
    }
  });

  it("finds a thin ring at any distance, beside a broad kernel", () => {
    const property = fc.property(fc.integer({ min: -600, max: 900 }), (power) => {
      const inner = 10 ** (power / 100);
      const outer = inner * 1.001;
      const broad = kernel({ name: "gaussian", sigma: inner });
      const height = 1 / (Math.PI * (outer ** 2 - inner ** 2));
      const cdf = kernelCdf({
        density: (d) => broad.density(d) + (d >= inner && d <= outer ? height : 0),
      });
      expectWithin(cdf(inner), broad.cdf(inner) / 2, 1e-9);
      expectWithin(cdf(outer), broad.cdf(outer) / 2 + 0.5, 1e-9);
    });
    fc.assert(property, { numRuns: 20 });
  });

  it("looks closer before it says that there is no mass", () => {
    const cdf = kernelCdf({ density: (d) => (Math.abs(d - 50_000) < 0.5 ? 1 / d : 0) });
    expectWithin(cdf(50_000.25), 0.75, 1e-8);
  });

  it("bears with a formula that overflows where it has long been 0", () => {
    const cdf = kernelCdf({ density: (d) => d ** 20 * Math.exp(-d) });
    expectWithin(cdf(22), kernel({ name: "gamma", shape: 22, scale: 1 }).cdf(22), 1e-9);
  });

  it.each([
    [kernel("uniform").density, /infinite mass over the plane/],
    [kernel({ name: "cauchy", sigma: 1e9 }).density, /infinite mass over the plane/],
    [(d) => 1 / ((1 + d * d) * Math.log(2 + d)), /infinite mass over the plane/],
    [(d) => Math.exp(-d) / d ** 2, /infinite mass around distance 0/],
    [() => 0, /no mass/],
    [(d) => 1 - d / 100, /gave -.* at distance 100/],
    [(d) => Math.sqrt(1 - d / 100), /gave NaN at distance 100/],
    [Math.exp, /gave Infinity/],
    [() => undefined, /gave nothing/],
    [() => JSON.parse("{"), /density failed at distance/],
    [(d) => Math.exp(-d) * (1 + Math.sin(1e9 * d)), /too rough/],
  ])("says why there is none (%#)", (density, message) => {
    expect(() => kernelCdf({ density }, "seeds")).toThrow(
      expect.objectContaining({
        name: "InputError",
        key: "seeds",
        message: expect.stringMatching(message),
      }),
    );
  });
});

describe("a density from a cdf", () => {
  it.each([1e-6, 730, 1e9])("matches every closed form at scale %d", (scale) => {
    for (const choice of properKernels(scale)) {
      const { cdf, density } = kernel(choice);
      const derived = kernelDensity({ cdf });
      for (const d of MULTIPLES.map((x) => x * scale)) {
        expectWithin(derived(d), density(d), 1e-5 * density(d) + 1e-11 / d ** 2);
      }
    }
  });

  it("takes the limit at the source", () => {
    const atSource = (choice) => kernelDensity({ cdf: kernel(choice).cdf })(0);
    expectWithin(atSource({ name: "gaussian", sigma: 5 }), 1 / (50 * Math.PI), 1e-10);
    expect(atSource({ name: "exponential", mean: 5 })).toBe(Infinity);
    expect(atSource({ name: "weibull", shape: 4, scale: 5 })).toBe(0);
  });

  it.each([0, 250])("refuses a point mass at %d", (distance) => {
    expect(() => kernelDensity(kernel({ name: "fixed", distance }))).toThrow(
      `exactly ${distance} long`,
    );
  });
});

describe("a kernel that only samples", () => {
  const gamma = kernel({ name: "gamma", shape: 2, scale: 40 });
  const sampler = { sample: (random) => -40 * Math.log(random() * random()) };

  it("gets the same accurate cdf every time", () => {
    const distances = [10, 40, 80, 300];
    const shares = distances.map(kernelCdf(sampler));
    // The standard error of a share of 2^19 draws is at most 0.0007.
    distances.forEach((d, i) => expectWithin(shares[i], gamma.cdf(d), 0.0025));
    expect(distances.map(kernelCdf(sampler))).toEqual(shares);
  });

  it("gets an almost exact cdf if it uses one number a draw", () => {
    expectWithin(kernelCdf({ sample: (random) => 10 * random() })(3), 0.3, 2 ** -19);
  });

  it("gets a density", () => {
    const density = kernelDensity(sampler);
    // A ring of 2048 draws has a standard error of 2.2%.
    for (const d of [0, 20, 80, 200]) expectWithin(density(d) / gamma.density(d), 1, 0.1);
  });

  it("refuses impossible draws, and a density of repeated ones", () => {
    expect(() => kernelCdf({ sample: (random) => random() - 0.5 })).toThrow(/sample gave -0/);
    expect(() => kernelCdf({ sample: () => NaN })).toThrow(/sample gave NaN/);
    expect(() => kernelDensity({ sample: () => 5 })).toThrow(/exactly 5 long/);
  });
});

it("prefers a kernel's own members, and calls them as methods", () => {
  const own = {
    scale: 4,
    cdf(d) {
      return Math.min(1, d / this.scale);
    },
    density() {
      return this.scale;
    },
  };
  expect([kernelCdf(own)(1), kernelDensity(own)(1)]).toEqual([0.25, 4]);
});

it("refuses a cdf that is none, and a kernel with no members", () => {
  expect(() => kernelCdf({ cdf: (d) => Math.exp(-d) })).toThrow(/cdf falls/);
  expect(() => kernelCdf({ cdf: (d) => d })).toThrow(/cdf gave 2 at distance 2/);
  expect(() => kernelCdf({})).toThrow(InputError);
});
