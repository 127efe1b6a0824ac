import { cellDistance, createRaster } from "@vagile/core";
import { simulate } from "@vagile/single-species";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectScoresFit } from "../../../test/support/replicates.js";

const oneMove = { growth: "exponential", r: 0, expected: true, time: 2, seed: 1 };
const fixed = (distance) => ({ name: "fixed", distance });
const release = (grid, row, col, count) =>
  createRaster(grid, (r, c) => (r === row && c === col ? count : 0));
const occupiedCells = (counts) => [...counts.keys()].filter((cell) => counts[cell] > 0);

/** Where one mover ends up, straight from the definition; the last entry is the chance of loss. */
function plainChances({ grid, bands: [K] }, source, ring, boundary) {
  const { width, height } = grid;
  const wrap = (index, size) => (boundary === "torus" ? ((index % size) + size) % size : index);
  const chances = new Float64Array(K.length + 1);
  let [all, valid, weight] = [0, 0, 0];
  for (let south = -ring; south <= ring; south++) {
    for (let east = -ring; east <= ring; east++) {
      if (Math.round(Math.hypot(south, east)) !== ring) continue;
      all++;
      const row = wrap(Math.floor(source / width) + south, height);
      const col = wrap((source % width) + east, width);
      if (col < 0 || col >= width || !(K[row * width + col] >= 0)) continue;
      valid++;
      weight += K[row * width + col];
      chances[row * width + col] += K[row * width + col];
    }
  }
  const kept = boundary === "absorbing" ? valid / all : 1;
  return chances.map((pull, cell) => (cell === K.length ? 1 - kept : (kept * pull) / weight));
}

describe.each(["absorbing", "reprising", "torus"])("under a %s boundary", (boundary) => {
  const grid = { width: 70, height: 60 };
  const capacity = createRaster(grid, (row, col) =>
    (row * 7 + col) % 11 === 3 ? null : (row + col) % 5,
  );

  // Between them these reach every way of drawing rings and targets.
  test.each([
    { ring: 2, movers: 5, steps: 4000 },
    { ring: 2, movers: 1e9, steps: 1 },
    { ring: 25, movers: 2, steps: 4000 },
    { ring: 25, movers: 2500, steps: 20 },
    { ring: 65, movers: 3, steps: 3000 },
    { ring: 65, movers: 500, steps: 100 },
  ])(
    "$movers movers spread over ring $ring as the definition says",
    async ({ ring, movers, steps }) => {
      const source = 20 * 70 + 1;
      const observed = new Float64Array(70 * 60 + 1);
      await simulate({
        ...oneMove,
        // Each step starts afresh from the one cell that is marked by its capacity.
        capacity: createRaster(grid, capacity.bands[0].with(source, 0.5)),
        growth: (n, r, K) => (K === 0.5 ? movers : 0),
        initial: 0,
        kernel: fixed(ring),
        settlement: "K",
        boundary,
        time: steps + 1,
        record: [],
        onStep({ abundance, lost }) {
          for (let cell = 0; cell < abundance.length; cell++)
            observed[cell] += abundance[cell] || 0;
          observed[abundance.length] += lost;
        },
      });
      const trials = movers * steps;
      const scores = [...plainChances(capacity, source, ring, boundary)].flatMap((p, cell) => {
        if (p > 0) return [(observed[cell] - trials * p) / Math.sqrt(trials * p * (1 - p))];
        expect(observed[cell]).toBe(0);
        return [];
      });
      expectScoresFit(scores, { overCells: true });
    },
  );
});

test.each([30, 2500, 1e6])(
  "%d individuals a cell stay, move and leave as the kernel says",
  async (initial) => {
    const grid = { width: 30, height: 30 };
    const kernel = {
      name: "mixture",
      parts: [
        { kernel: fixed(0), weight: 0.7 },
        { kernel: fixed(1e4), weight: 0.3 },
      ],
    };
    const { series } = await simulate({
      ...oneMove,
      initial,
      capacity: createRaster(grid, 1),
      kernel,
    });
    const trials = 900 * initial;
    expect(Math.abs(series[1].lost - 0.3 * trials) / Math.sqrt(trials * 0.21)).toBeLessThan(4.5);
  },
);

test("nobody appears or vanishes uncounted, and no-data stays no-data", () => {
  const world = fc.record({
    width: fc.integer({ min: 1, max: 9 }),
    cells: fc.array(fc.option(fc.tuple(fc.constantFrom(0, 1, 7, 300, 1e7), fc.nat(3))), {
      minLength: 54,
      maxLength: 54,
    }),
    shape: fc.constantFrom(
      { cellSize: 1000 },
      { cellWidth: 1000, cellHeight: 3500 },
      { cellSize: 0.01, top: 60, crs: { lonLat: true } },
    ),
    mean: fc.constantFrom(300, 2000, 1e4, 1e9),
    boundary: fc.constantFrom("absorbing", "reprising", "torus"),
    settlement: fc.constantFrom("K2N", "K", "none"),
  });
  return fc.assert(
    fc.asyncProperty(world, async ({ width, cells, shape, mean, ...rules }) => {
      const used = [[5, 1], ...cells].slice(0, 6 * width);
      const [initial, capacity] = [0, 1].map((part) =>
        createRaster(
          { width, height: 6, ...shape },
          used.map((cell) => cell?.[part] ?? null),
        ),
      );
      const kernel = { name: "exponential", mean };
      const { series, abundance } = await simulate({
        ...oneMove,
        ...rules,
        initial,
        capacity,
        kernel,
      });
      expect(series[1].total + series[1].lost).toBe(series[0].total);
      if (rules.boundary !== "absorbing") expect(series[1].lost).toBe(0);
      expect([...abundance[1]].map(Number.isInteger)).toEqual(used.map((cell) => cell !== null));
      expect(abundance[1].reduce((sum, count) => sum + (count || 0), 0)).toBe(series[1].total);
      expect(occupiedCells(abundance[1])).toHaveLength(series[1].occupied);
    }),
    { numRuns: 60 },
  );
});

test.each([
  [0.5, 0],
  [1.5, 2],
  [2.5, 2],
])("a move of exactly %d cells ends in the even ring %d", async (distance, ring) => {
  const initial = release({ width: 9, height: 9 }, 4, 4, 1000);
  const { abundance, grid } = await simulate({
    ...oneMove,
    initial,
    capacity: 1,
    kernel: fixed(distance),
  });
  const rings = occupiedCells(abundance[1]).map((cell) => Math.round(cellDistance(grid, 40, cell)));
  expect(new Set(rings)).toEqual(new Set([ring]));
});

test("moves far longer than a torus spread over it by weight", async () => {
  const grid = { width: 6, height: 5 };
  const capacity = createRaster(grid, (row, col) => row + col);
  const rules = { kernel: fixed(1e7), boundary: "torus", settlement: "K" };
  const { abundance } = await simulate({
    ...oneMove,
    ...rules,
    initial: release(grid, 0, 0, 135e4),
    capacity,
  });
  const scores = [...capacity.bands[0]]
    .slice(1)
    .map((K, at) => (abundance[1][at + 1] - 1e4 * K) / Math.sqrt(1e4 * K));
  expectScoresFit(scores, { overCells: true });
  expect(abundance[1][0]).toBe(0);
});

test("a boundary of one's own can wrap one axis and absorb at one edge", async () => {
  const boundary = {
    redirect: (index, size, axis) => (axis === "col" ? ((index % size) + size) % size : undefined),
    loss: (where) => (where === "north" ? 1 : 0),
  };
  const grid = { width: 5, height: 4 };
  const move = (row) =>
    simulate({
      ...oneMove,
      initial: release(grid, row, 0, 8e6),
      capacity: 1,
      kernel: fixed(1),
      boundary,
    });
  const north = await move(0);
  expect(north.series[1].lost / 8e6).toBeCloseTo(3 / 8, 2);
  expect(occupiedCells(north.abundance[1])).toEqual([1, 4, 5, 6, 9]);
  expect((await move(3)).series[1].lost).toBe(0);
});

test("on a global map, moves cross the date line", async () => {
  const grid = { width: 36, height: 1, cellSize: 10, left: -180, top: 5, crs: { lonLat: true } };
  const rules = { kernel: fixed(1.1e6), boundary: "reprising" };
  const { abundance } = await simulate({
    ...oneMove,
    ...rules,
    initial: release(grid, 0, 0, 1000),
    capacity: 1,
  });
  expect(occupiedCells(abundance[1])).toEqual([1, 35]);
});

test.each([
  { boundary: "absorbing", kernel: { name: "exponential", mean: 1.5 } },
  { boundary: "torus", kernel: { name: "cauchy2d", sigma: 2 } },
])("one seed gives one result on any number of threads ($boundary)", async (rules) => {
  const capacity = createRaster({ width: 170, height: 260 }, (row, col) =>
    row * col === 12 ? null : 3 + (col % 4),
  );
  const runOn = (threads, seed = 5) =>
    simulate({ ...rules, capacity, initial: 3, r: 0.5, time: 3, seed, threads });
  const alone = await runOn(1);
  const bytes = ({ abundance }) => Buffer.from(abundance.at(-1).buffer);
  expect(alone.series[1].occupied).toBeGreaterThan(30_000);
  for (const threads of [2, 3]) {
    const shared = await runOn(threads);
    expect(shared.series).toEqual(alone.series);
    expect(bytes(shared).equals(bytes(alone))).toBe(true);
  }
  expect(bytes(await runOn(1, 6)).equals(bytes(alone))).toBe(false);
});
