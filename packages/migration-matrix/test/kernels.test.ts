import { migrationMatrix } from "@vagile/migration-matrix";
import { toDense } from "@vagile/sparse";
import { expect, it } from "vitest";
import { gaussian, square, sum } from "./support.js";

const habitat = square(41);
const MIDDLE = 20 * 41 + 20;
const raw = (kernel, more) =>
  migrationMatrix({
    habitat,
    kernel,
    radius: 20,
    normalize: null,
    from: [MIDDLE],
    to: habitat,
    ...more,
  });
const rowOf = async (...given) => toDense(await raw(...given))[0];

/** The share that stays within a unit square, from its centre, by the angle moved at. */
function staying(cdf) {
  const angles = Array.from({ length: 2000 }, (_, at) => ((at + 0.5) * Math.PI) / 8000);
  return sum(angles.map((angle) => cdf(0.5 / Math.cos(angle)))) / angles.length;
}
const exponentialCdf = (d) => 1 - Math.exp(-d);

it.each([
  ["an infinite peak", { name: "exponential", mean: 1 }, exponentialCdf],
  ["a bare cdf", { cdf: exponentialCdf }, exponentialCdf],
  ["a bare sampler", { sample: (random) => -Math.log(random()) }, exponentialCdf],
  ["a bare infinite density", (d) => Math.exp(-d) / (2 * Math.PI * d), exponentialCdf],
  ["no peak", { name: "weibull", shape: 3, scale: 1 }, (d) => 1 - Math.exp(-(d ** 3))],
])("gives the source its share of a kernel with %s", async (_, kernel, cdf) => {
  const row = await rowOf(kernel);
  expect(row[MIDDLE]).toBeCloseTo(staying(cdf), 4);
  expect(sum(row)).toBeCloseTo(1, 5);
});

it("keeps the mass of a bare density that is infinite at the source", async () => {
  expect((await rowOf((d) => 1 / d))[MIDDLE]).toBeCloseTo(4 * Math.asinh(1), 3);
});

it("shares moves of one length by arc", async () => {
  const row = await rowOf({ name: "fixed", distance: 1 });
  expect(row[MIDDLE]).toBe(0);
  expect(row[MIDDLE + 1]).toBeCloseTo(1 / 6, 9);
  expect(row[MIDDLE + 42]).toBeCloseTo(1 / 12, 9);
  expect((await rowOf({ name: "fixed", distance: 0 }))[MIDDLE]).toBe(1);
});

it("discretises a cdf as it does the density", async () => {
  const more = { discretize: 20, radius: 2 };
  const byCdf = await rowOf({ cdf: (d) => 1 - Math.exp(-2 * d * d) }, more);
  const byDensity = await rowOf(gaussian(0.5), more);
  for (const cell of [MIDDLE, MIDDLE + 1, MIDDLE + 42])
    expect(byCdf[cell]).toBeCloseTo(byDensity[cell], 3);
});

it.each([
  [gaussian(0.2), {}, /far below the cell size.*discretize to true/],
  [{ name: "exponential", mean: 0.1 }, {}, /discretize to true/],
  [gaussian(0.02), { discretize: true }, /discretize to more than 10/],
  [{ name: "cauchy", sigma: 2 }, {}, /no finite mass/],
  [gaussian(2), { radius: 0.5 }, /less than a cell/],
  [
    gaussian(2),
    { radius: 30, boundary: "torus", accessible: square(41, (row) => row) },
    /weights stay raw/,
  ],
  [
    { name: "fixed", distance: 9 },
    { radius: 3 },
    /reach no accessible cell.*1 cell: row 20, column 20/,
  ],
])("warns of %j with %#", async (kernel, more, message) => {
  expect((await raw(kernel, more)).warnings).toEqual([expect.stringMatching(message)]);
});

it("is silent once a narrow kernel is discretised", async () => {
  const { warnings, values } = await raw(gaussian(0.2), { discretize: true });
  expect(warnings).toEqual([]);
  expect(sum(values)).toBeCloseTo(1, 6);
});
