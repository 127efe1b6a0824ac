import { readdirSync } from "node:fs";
import { cellDistance } from "@vagile/core";
import { simulate, summarize } from "@vagile/single-species";
import { describe, expect, test } from "vitest";
import { keysFromR } from "../../../test/support/rangr-keys.js";
import { referenceFolder, withNaN } from "../../../test/support/reference-maps.js";
import {
  columnMoments,
  expectRunsAgree,
  expectScoresFit,
} from "../../../test/support/replicates.js";
import { listRing } from "../dist/dispersal/ring-geometry.js";
import { landscapeOf } from "../dist/landscape.js";
import { prepareCapacity } from "../dist/setup/capacity.js";

const folder = new URL("fixtures/", import.meta.url);
const { read, map } = referenceFolder(folder);
const cases = (prefix) =>
  readdirSync(folder).flatMap((file) =>
    file.startsWith(prefix) ? [file.replace(".json", "")] : [],
  );
const layerOf = (file) => ({ key: "map", grid: map(file).grid, values: map(file).bands[0] });

function optionsOf(parameters) {
  const { n1_map, K_map, time, burn } = parameters;
  return { ...keysFromR(parameters), initial: map(n1_map), capacity: map(K_map), time, burn };
}

async function replicate(parameters, count) {
  const results = [];
  for (let seed = 1; seed <= count; seed++)
    results.push(await simulate({ ...optionsOf(parameters), seed }));
  return results;
}

test.each(cases("exact-"))("%s", async (name) => {
  const { parameters, expected } = read(name);
  const result = await simulate(optionsOf(parameters));
  expect(result.abundance).toEqual(expected.N.map(withNaN));
  const summary = summarize(result);
  expect(summary).toMatchObject({
    extinct: expected.extinction,
    simulatedTime: expected.simulated_time,
  });
  for (const [key, value] of Object.entries(expected.summary)) {
    expect(summary.abundance[key]).toBeCloseTo(value, 9);
  }
});

test.each(cases("dispersal-"))("%s", async (name) => {
  const { parameters, expected } = read(name);
  const runs = await replicate(parameters, 200);
  const means = [...expected.mean, expected.lost_mean];
  const sds = [...expected.sd, expected.lost_sd];
  const outcomes = runs.map(({ abundance, series }) => [...abundance[1], series[1].lost]);
  const scores = columnMoments(outcomes).flatMap(({ mean }, cell) => {
    if (sds[cell] > 0) {
      return runs.length * means[cell] < 20
        ? []
        : [(mean - means[cell]) / (sds[cell] / Math.sqrt(runs.length))];
    }
    expect(mean).toBe(means[cell] ?? NaN);
    return [];
  });
  if (sds.some((sd) => sd > 0)) expectScoresFit(scores, { overCells: true });
});

test.each(cases("run-"))("%s", async (name) => {
  const { parameters, expected } = read(name);
  const runs = await replicate(parameters, 300);
  const totals = runs.map(({ series }) =>
    expected.total_mean.map((_, step) => series[step]?.total ?? 0),
  );
  expectRunsAgree(
    totals,
    runs.map(({ abundance }) => abundance.at(-1)),
    expected,
  );
  columnMoments(totals)
    .slice(1)
    .forEach(({ sd }, index) => {
      expect(sd / expected.total_sd[index + 1]).toBeGreaterThan(0.7);
      expect(sd / expected.total_sd[index + 1]).toBeLessThan(1.4);
    });
});

describe("rings", () => {
  const reference = read("rings");

  test("hold as many cells as on an endless grid", () => {
    const { rings } = landscapeOf(layerOf("K_even.tif"));
    const sizes = reference.full_ring_sizes_1_to_15;
    expect(sizes.map((_, index) => listRing(rings, 0, index + 1).cells.length)).toEqual(sizes);
  });

  test.each(reference.grids)(
    "have the reference's members on $K_map",
    ({ K_map, unit, band, sources }) => {
      const { grid, rings, valid } = landscapeOf(layerOf(K_map));
      expect(rings).toMatchObject({ unit, band });
      for (const { cell, rings_1_to_6, distance } of sources) {
        const [row, col] = [Math.floor(cell / grid.width), cell % grid.width];
        const members = rings_1_to_6.map((_, index) => {
          const { cols, cells } = listRing(rings, row, index + 1);
          const onMap = [...cells].filter(
            (_, at) => col + cols[at] >= 0 && col + cols[at] < grid.width,
          );
          return onMap
            .map((offset) => cell + offset)
            .filter((to) => valid[to])
            .sort((a, b) => a - b);
        });
        expect(members).toEqual(rings_1_to_6.map((ring) => [ring].flat()));
        distance.forEach((expected, to) =>
          expect(cellDistance(grid, cell, to)).toBeCloseTo(expected, 2),
        );
      }
    },
  );
});

const interpolation = read("k-interpolation");

test.each(interpolation.cases)(
  "interpolates at $K_time_points",
  async ({ layers, K_time_points, time, expected }) => {
    const { grid, bands } = map(interpolation.K_map);
    const given = {
      map: { grid, bands: layers.map((layer) => bands[layer]) },
      times: K_time_points ?? undefined,
    };
    const reference = layerOf(interpolation.K_map);
    const steps = time ?? expected.length;
    const capacityAt = (
      await prepareCapacity("capacity", given, { reference, time: steps })
    ).reader();
    for (const [index, values] of expected.entries()) {
      const wanted = values.map((value) => (value === null ? NaN : expect.closeTo(value, 8)));
      expect([...(await capacityAt(index + 1))]).toEqual(wanted);
    }
  },
);
