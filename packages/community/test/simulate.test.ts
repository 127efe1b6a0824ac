import * as community from "@vagile/community";
import { createRaster } from "@vagile/core";
import { simulate as simulateOne } from "@vagile/single-species";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createPressure } from "../dist/pressure.js";

const { fixInitial, meanSeries, simulate, summarizeSetup, toRaster, toRasters, update } = community;
const grid = { width: 6, height: 5, cellSize: 1000 };
const land = (value) => (row) => (row < 3 ? null : value);
const maps = (bandNames, ...values) => ({ ...createRaster(grid, ...values.map(land)), bandNames });
const traits = { r: 0.8, kernel: { name: "exponential", mean: 800 }, boundary: "reprising" };
const base = {
  ...traits,
  capacity: maps(["fox", "hare"], 20, 30),
  interactions: [
    [null, 0.2],
    [-0.5, NaN],
  ],
  time: 6,
  seed: 1,
};
const totals = (result, index) => result.series[index].map(({ total }) => total);
const table = (text) => ({ file: "a.csv", rows: text.split("\n").map((line) => line.split(",")) });

test("a species that feels nobody runs as it would alone", async () => {
  const shared = { initial: 5, interactions: table("0,0\n-1,0") };
  const together = await simulate({ ...base, ...shared });
  const capacity = maps([], 20);
  const alone = await simulateOne({ ...traits, capacity, initial: 5, time: 6, seed: 1 });
  expect(together.abundance[0]).toEqual(alone.abundance);
});

test("the blocked sum of effects equals the plain one", () => {
  const effect = fc.constantFrom(0, -0.5, 0.25, -2);
  const square = (n) =>
    fc.array(fc.array(effect, { minLength: n, maxLength: n }), { minLength: n, maxLength: n });
  const matrices = fc.integer({ min: 2, max: 11 }).chain(square);
  const property = fc.property(matrices, fc.integer({ min: 1, max: 2500 }), (matrix, cells) => {
    const populations = matrix.map((_, j) => ({
      counts: new Float64Array(cells).map((_, cell) => ((cell + j) % 7) * (j % 5)),
      total: j % 5,
    }));
    const own = new Float64Array(cells).map((_, cell) => (cell % 11 === 3 ? NaN : cell % 40));
    const pressure = createPressure(matrix, cells);
    for (const [i, row] of matrix.entries()) {
      pressure.remember(populations);
      const plain = own.map((K, cell) =>
        Math.max(
          0,
          row.reduce((sum, a, j) => sum + a * populations[j].counts[cell], K),
        ),
      );
      expect(pressure.capacityOf(i, own).join()).toBe(plain.join());
    }
  });
  fc.assert(property, { numRuns: 20 });
});

describe("starting numbers", () => {
  test("are Poisson around the capacity, and the same in each replicate", async () => {
    const capacity = createRaster({ width: 80, height: 80, cellSize: 1000 }, 4, 9);
    const { initial } = await fixInitial({ ...base, capacity });
    for (const [index, K] of [4, 9].entries()) {
      const mean = (of) => initial.bands[index].reduce((sum, n) => sum + of(n), 0) / 6400;
      expect(mean((n) => n) / K).toBeCloseTo(1, 1);
      expect(Math.abs(mean((n) => (n - K) ** 2) / K - 1)).toBeLessThan(0.08);
    }
    const [first, second] = [await simulate(base), await simulate({ ...base, replicate: 1 })];
    expect(second.abundance[0][0]).toEqual(first.abundance[0][0]);
    expect(second.abundance[0][1]).not.toEqual(first.abundance[0][1]);
  });

  test("outlive an update once fixed, as do invasions and an invader's own map", async () => {
    const fixed = await fixInitial({ ...base, invasions: [{ species: "hare", times: 2 }] });
    const changed = update(fixed, { seed: 2, capacity: maps(["fox", "hare"], 90, 90) });
    const result = await simulate(changed);
    expect(result.abundance[0][0]).toEqual(fixed.initial.bands[0]);
    expect(totals(result, 1).slice(0, 2)).toEqual([0, 1]);
    const resident = await simulate(update(changed, { invasions: [] }));
    expect(resident.abundance[1][0]).toEqual(fixed.initial.bands[1]);
  });
});

describe("invasions and extinction", () => {
  test("an empty map waits for arrivals, which land on valid cells and grow at once", async () => {
    const invasions = [
      { species: "fox", times: [3, 3], size: 2 },
      { species: "hare", times: [1, 6], size: 7 },
    ];
    const growth = [(n) => 3 * n, () => 0];
    const result = await simulate({ ...base, invasions, growth, expected: true });
    expect(totals(result, 0)).toEqual([0, 0, 2, 6, 18, 54]);
    expect(totals(result, 1)).toEqual([7, 0, 0, 0, 0, 7]);
    expect(result.extinct).toEqual([false, false]);
  });

  test("each species has its own extinction, and the run ends with the last", async () => {
    const one = await simulate({ ...base, capacity: [maps([], 20), 0], initial: 3 });
    expect(one).toMatchObject({ extinct: [false, true], extinctionStep: [null, 2] });
    const all = await simulate({ ...base, growth: () => 0, burn: 3 });
    expect(all).toMatchObject({ extinct: [true, true], simulatedTime: 0, times: [] });
  });
});

describe("an interaction table", () => {
  const matrixOf = async (text, more = {}) =>
    (await summarizeSetup({ ...base, interactions: table(text), ...more })).interactions.flat();

  test.each([
    "NA,1\n-0.5,NA",
    ",1\n-0.5,",
    "fox,hare\n0,1\n-0.5,0",
    "hare,fox\n0,-0.5\n1,0",
    "hare,0,-0.5\nfox,1,0",
    ",hare,fox\nfox,1,NA\nhare,NA,-0.5",
    "species, hare, fox\nhare, 0, -5e-1\nfox, 1, 0",
    "hare,fox\nfox,1,NA\nhare,NA,-0.5",
    ",V1,V2\n1,NA,1\n2,-0.5,NA",
    ",hare,fox\n1,NA,-0.5\n2,1,NA",
  ])("is read from %j", async (text) => expect(await matrixOf(text)).toEqual([0, 1, -0.5, 0]));

  test("matches numbered species, and names those that the maps do not", async () => {
    const capacity = maps(undefined, 20, 30);
    expect(await matrixOf(",2,1\n2,0,-3\n1,1,0", { capacity })).toEqual([0, 1, -3, 0]);
    expect(await matrixOf("0,1\n2,0", { capacity: maps([], 9) })).toEqual([0, 1, 2, 0]);
    const result = await simulate({ ...base, capacity, interactions: table("b,a\n0,1\n1,0") });
    expect(result.species).toEqual(["b", "a"]);
    expect(result.warnings.join()).toMatch(/order of interactions/);
  });
});

test.each([
  [{ interactions: table("-1,0\n0,0") }, /a\.csv.*-1 on the diagonal.*"fox".*count twice/],
  [{ interactions: table("fox,wolf\n0,0\n0,0") }, /names.*wolf/],
  [{ interactions: table("0,x1\n0,0") }, /a\.csv/],
  [{ interactions: table("0,0\n1O,0") }, /row 2, column 1 is "1O"/],
  [{ interactions: table("0;1\n1;0") }, /commas/],
  [{ interactions: [[0, 1], [1]] }, /1 numbers in row 2/],
  [{ r: [1, 2, 3] }, /r is a list of 3, but there are 2 species/],
  [{ kernel: [traits.kernel, "gausian"] }, /kernel\.1.*gaussian/],
  [{ species: ["Fox", "fox"] }, /more than case/],
  [{ species: ["a/b", "c"] }, /file's name/],
  [{ species: ["a", "b"], capacity: maps([], 1, 2, 3) }, /3 bands, but there are 2/],
  [{ capacity: maps([], 1, -2) }, /band 2 of capacity must be/],
  [{ capacity: createRaster(grid, land(1), 1) }, /capacity of 0/],
  [{ capacity: [maps([], 1, 2, 3), 5] }, /capacity\.0 has 3 bands, but time is 6/],
  [{ capacity: null }, /must be a raster/],
  [{ capacity: 5 }, /no grid/],
  [{ capacity: maps([], 5), interactions: [[0]] }, /2 or more species/],
  [{ initial: 0.9 }, /roundInitial/],
  [{ invasions: [{ species: "hares", times: 2 }] }, /no species is named "hares"/],
  [{ invasions: [{ species: "hare", times: [7] }] }, /step 7/],
  [{ invasions: [{ species: "hare", times: [0] }] }, /at least 1/],
  [{ invasion: [] }, /unknown key/],
])("bad input %# is refused", (changes, message) =>
  expect(simulate({ ...base, ...changes })).rejects.toThrow(message),
);

test("bands in another order than the species draw a warning", async () => {
  const { warnings } = await simulate({ ...base, initial: maps(["hare", "fox"], 1, 2) });
  expect(warnings.join()).toMatch(/matched by position/);
});

test("a result converts to rasters, by step or by species", async () => {
  const result = await simulate({ ...base, burn: 2, record: [2, 4] });
  const [foxes, hares] = result.abundance;
  expect(toRaster(result)).toMatchObject({
    bandNames: ["Species fox", "Species hare"],
    bands: [foxes[1], hares[1]],
  });
  const { hare } = toRasters(result);
  expect(hare).toMatchObject({ bandNames: ["t_2", "t_4"], bands: hares });
  expect(toRaster(result, { species: ["hare"], times: [2, 4] })).toEqual(hare);
  expect(() => toRaster(result, { times: [2, 4] })).toThrow(/toRasters/);
  expect(() => meanSeries(result, { rows: [5] })).toThrow(/below 5/);
});

test("in the example all species persist, and the invader spreads", async () => {
  const result = await community.exampleResult();
  expect(result.extinct).toEqual([false, false, false, false]);
  expect(result.series[3].at(-1).occupied).toBeGreaterThan(500);
});
