import { checkBoundary, checkGrowth, checkKernel } from "@vagile/plugin-kit";
import fc from "fast-check";
import { expect, test } from "vitest";

const exponential = (mean) => ({
  cdf: (d) => -Math.expm1(-d / mean),
  density: (d) => Math.exp(-d / mean) / (2 * Math.PI * d * mean),
  sample: (random) => -mean * Math.log(random()),
});
const { cdf, density, sample } = exponential(100);
const mine = (kind, product) => ({ kind, name: "mine", create: () => product });
const counter =
  (calls = 0) =>
  () =>
    1 / ++calls;

test.each([
  [{ cdf: (d) => d / 100 }, /share from 0 to 1: cdf\(102.3\) gave 1.023/],
  [{ cdf: (d) => Math.exp(-d) }, /never falls: cdf\(0\) is 1, but/],
  [{ cdf: (d) => cdf(d) / 2 }, /rises to 1: .* only 0.5/],
  [{ cdf: async (d) => cdf(d) }, /share from 0 to 1: cdf\(0\)/],
  [{ cdf: 0.5, density }, /members are the functions .*: cdf is 0.5/],
  [{ cdf, densty: density }, /Rename it density/],
  [{ density: (d) => 1 - d / 100 }, /at least 0.*density\(102.3\)/],
  [{ density: (d) => (d * Math.exp(-d)) / d }, /density\(0\) gave NaN/],
  [{ density: (d) => 1 / (1 + d) }, /infinite mass/],
  [{ density: () => 0 }, /no mass/],
  [{ cdf, density: (d) => Math.exp(-d / 100) / 100 }, /cdf and density describe.*per unit area/],
  [{ cdf, density: (d) => 2 * density(d) }, /mass over the plane is 2\./],
  [{ sample: () => sample(Math.random) }, /same answer.*Math.random/],
  [{ sample: (random) => random() - 0.5 }, /distance is finite and at least 0/],
  [{ sample: (random) => -Math.log(1 - random() ** 0.1) }, /gave Infinity/],
  [{ cdf, sample: exponential(115).sample }, /sample and cdf describe/],
  [{ cdf, sample: () => 1e6 }, /sample and cdf describe/],
  [{ density, sample: exponential(50).sample }, /sample and density describe/],
])("a broken kernel fails: %# %s", (kernel, message) => {
  expect(() => checkKernel(mine("kernel", kernel))).toThrow(message);
});

test("a sound kernel passes at any scale, with any of its members", () => {
  const members = fc.subarray(["cdf", "density", "sample"], { minLength: 1 });
  fc.assert(
    fc.property(fc.integer({ min: -30, max: 60 }), members, (power, names) => {
      const whole = exponential(10 ** (power / 10));
      const kernel = Object.fromEntries(names.map((name) => [name, whole[name]]));
      expect(() => checkKernel(kernel)).not.toThrow();
    }),
    { numRuns: 12 },
  );
});

test.each([
  [(n, r, K) => n * Math.exp(r * (1 - n / K)), /growth\(n = 0, r = 0.5, K = 0\) gave NaN/],
  [(n, r, K) => n + r * n * (1 - n / K), /"mine" breaks the rule that the expected number is/],
  [(n) => String(n), /gave "0"/],
  [counter(), /same answer/],
  [(n) => n.missing.member, /without throwing: growth\(n = 0, .* threw/],
])("a broken growth function fails: %# %s", (growth, message) => {
  expect(() => checkGrowth(mine("growth", growth))).toThrow(message);
});

test("growth is tried at the values given, and may fill empty cells", () => {
  expect(() => checkGrowth((n, r, K) => 1 + n / K, { K: [5] })).not.toThrow();
  expect(() => checkGrowth((n) => 1 / Math.abs(n - 7), { n: [7] })).toThrow(/n = 7/);
});

const loss = () => 0;
test.each([
  [{ loss: () => 50 }, /loss\("north"\) gave 50/],
  [{ loss: (where) => (where === "no-data" ? undefined : 1) }, /loss\("no-data"\)/],
  [{ loss: counter() }, /same answer/],
  [{ loss, redirect: (index, size) => index % size }, /onto the map.*redirect\(-35, 10, "row"\)/],
  [{ loss, redirect: (index, size) => (index < 0 ? index + size : index - size) }, /onto the map/],
  [{ loss, redirect: () => 0.5 }, /gave 0.5/],
  [{ loss, redirects: () => 0 }, /Rename it redirect/],
])("a broken boundary fails: %# %s", (boundary, message) => {
  expect(() => checkBoundary(mine("boundary", boundary))).toThrow(message);
});

test("a plugin of the wrong shape or kind, and a wrong option, are refused", () => {
  expect(() => checkKernel({ kind: "kernel", create: () => ({ cdf }) })).toThrow(/Give it a name/);
  expect(() => checkKernel(mine("growth", (n) => n))).toThrow(/is a growth plugin/);
  expect(() => checkKernel({ cdf }, { infinitMass: true })).toThrow(/"infiniteMass"/);
  expect(() => checkGrowth((n) => n, { K: [] })).toThrow(/K/);
});
