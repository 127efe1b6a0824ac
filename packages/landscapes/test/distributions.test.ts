import betaQuantile from "@stdlib/stats-base-dists-beta-quantile";
import gammaQuantile from "@stdlib/stats-base-dists-gamma-quantile";
import { generateLandscape } from "@vagile/landscapes";
import { expect, it } from "vitest";

const poissonQuantile = (mean) => (p) => {
  let [count, logMass, total] = [0, -mean, Math.exp(-mean)];
  while (total < p) total += Math.exp((logMass += Math.log(mean / ++count)));
  return count;
};

it.each([
  [{ name: "uniform", min: 2, max: 5 }, (p) => 2 + 3 * p],
  ["exponential", (p) => -Math.log1p(-p)],
  [{ name: "exponential", rate: 4 }, (p) => -Math.log1p(-p) / 4],
  [{ name: "exponential", mean: 4 }, (p) => -Math.log1p(-p) * 4],
  [{ name: "weibull", shape: 2, scale: 3 }, (p) => 3 * Math.sqrt(-Math.log1p(-p))],
  [{ name: "gamma", shape: 3, scale: 2 }, (p) => gammaQuantile(p, 3, 0.5)],
  [{ name: "gamma", shape: 0.05, rate: 2 }, (p) => gammaQuantile(p, 0.05, 2)],
  [{ name: "beta", shape1: 2, shape2: 5 }, (p) => betaQuantile(p, 2, 5)],
  [{ name: "beta", shape1: 0.5, shape2: 0.5 }, (p) => Math.sin((Math.PI * p) / 2) ** 2],
  [{ name: "poisson", mean: 0.3 }, poissonQuantile(0.3)],
  [{ name: "poisson", mean: 400 }, poissonQuantile(400)],
])("gives %j the values of its quantile function", async (named, quantile) => {
  const options = { grid: { width: 40, height: 30 }, range: 2, seed: 3 };
  const [found] = (await generateLandscape({ ...options, distribution: named })).bands;
  const [plain] = (await generateLandscape({ ...options, distribution: quantile })).bands;
  expect(found.filter((x, at) => !(Math.abs(x - plain[at]) <= 2e-9 * plain[at]))).toHaveLength(0);
});

it("hands a quantile function uniform probabilities, layer by layer", async () => {
  const { bands } = await generateLandscape({
    ...{ grid: { width: 100, height: 100 }, range: 0.2, layers: 2, seed: 1 },
    distribution: [(p) => p, { name: "normal", mean: 7, sd: 2 }],
  });
  const sorted = bands[0].toSorted();
  expect(Math.max(...sorted.map((p, at) => Math.abs(p - at / 1e4)))).toBeLessThan(0.02);
  expect(bands[1].reduce((sum, x) => sum + x) / 1e4).toBeCloseTo(7, 10);
  expect(bands[1].reduce((sum, x) => sum + (x - 7) ** 2, 0) / 9999).toBeCloseTo(4, 10);
});
