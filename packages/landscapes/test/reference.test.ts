import { readFileSync } from "node:fs";
import { createRaster } from "@vagile/core";
import { diagonal, generateLandscape, setZero } from "@vagile/landscapes";
import { expect, it } from "vitest";

const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url)));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
function covariance(a, b) {
  const [meanA, meanB] = [mean(a), mean(b)];
  return a.reduce((sum, value, at) => sum + (value - meanA) * (b[at] - meanB), 0) / (a.length - 1);
}
const sd = (values) => Math.sqrt(covariance(values, values));

function expectAgreement(replicates, expected) {
  for (const [at, target] of expected.mean.entries()) {
    const values = replicates.map((statistics) => statistics[at]);
    const se = Math.hypot(sd(values) / Math.sqrt(values.length), expected.se?.[at] ?? 0);
    expect(Math.abs(mean(values) - target)).toBeLessThan(4.5 * se + 1e-9);
  }
}

const grf = fixture("grf");
const grid = { width: grf.cols, height: grf.rows, cellSize: grf.cell_size };

function lagProduct(band, lag) {
  const products = [];
  for (const [cell, value] of band.entries()) {
    if ((cell % grid.width) + lag < grid.width) products.push(value * band[cell + lag]);
    if (cell + lag * grid.width < band.length) products.push(value * band[cell + lag * grid.width]);
  }
  return mean(products);
}

it.each(grf.cases)("agrees with grf at range $range", async ({ range, scaled, unscaled }) => {
  for (const standardize of [true, false]) {
    const { bands } = await generateLandscape({ grid, range, standardize, layers: 600, seed: 1 });
    const products = bands.map((band) => grf.lags_in_cells.map((lag) => lagProduct(band, lag)));
    expectAgreement(products, (standardize ? scaled : unscaled).expected);
  }
});

it("agrees with K_sim", async () => {
  const { parameters, expected } = fixture("k-sim");
  const { type: name, ...shape } = parameters.distribution;
  const runs = [];
  for (let replicate = 0; replicate < 150; replicate++) {
    const { bands } = await generateLandscape({
      ...{ grid, layers: parameters.n, range: parameters.range, seed: 1, replicate },
      correlation: parameters.cor_mat,
      distribution: { name, ...shape },
    });
    const logs = bands.map((band) => band.map(Math.log));
    const correlation = (a, b) => covariance(logs[a], logs[b]) / sd(logs[a]) / sd(logs[b]);
    runs.push({
      correlation_of_logs_01_02_12: [correlation(0, 1), correlation(0, 2), correlation(1, 2)],
      mean_of_logs: logs.map(mean),
      sd_of_logs: logs.map(sd),
      mean: bands.map(mean),
    });
  }
  for (const key of Object.keys(runs[0]))
    expectAgreement(
      runs.map((run) => run[key]),
      expected[key],
    );
});

it("measures diagonals as mrangr does", async () => {
  expect(await diagonal(createRaster({ width: 13, height: 9, cellSize: 1000 }, 1))).toBe(15812);
  const degrees = { width: 13, height: 9, left: 19, top: 52.09, cellWidth: 0.02, cellHeight: 0.01 };
  expect(await diagonal({ ...degrees, crs: { lonLat: true } })).toBe(20458);
  expect(await diagonal({ width: 30, height: 40, cellSize: 0.1 })).toBe(5);
});

it("zeroes a copy and keeps no-data", () => {
  const map = createRaster({ width: 4, height: 1 }, [3, null, 0, 2.5]);
  expect([...setZero(map).bands[0]]).toEqual([0, NaN, 0, 0]);
  expect(map.bands[0][0]).toBe(3);
});
