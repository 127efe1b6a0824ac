import { createRaster } from "@vagile/core";
import {
  formatMigration,
  migrate,
  migrationBlocks,
  migrationMatrix,
  parseMigration,
} from "@vagile/migration-matrix";
import { checkMatrix } from "@vagile/sparse";
import fc from "fast-check";
import { expect, it } from "vitest";
import { entriesOf, expectClose, gaussian, rowSums, square, sum } from "./support.js";

const between = (min, max) => fc.integer({ min, max });
const GLOBE = { crs: { lonLat: true }, left: -180, top: 90 };

const landscapes = fc
  .record({
    width: between(1, 9),
    height: between(1, 7),
    cellHeight: between(5, 20),
    values: fc.array(fc.option(between(0, 9), { freq: 4 }), { minLength: 63, maxLength: 63 }),
    onGlobe: fc.boolean(),
    radius: between(0, 120),
    truncation: fc.constantFrom("circle", "square"),
    discretize: fc.constantFrom(false, false, 2),
    name: fc.constantFrom("gaussian", "cauchy", "half-normal"),
  })
  .map(({ width, height, cellHeight, values, onGlobe, radius, name, ...rest }) => {
    const cells = onGlobe
      ? { ...GLOBE, cellWidth: 360 / width, cellHeight }
      : { cellWidth: 10, cellHeight };
    const unit = onGlobe ? 2e5 : 1;
    return {
      habitat: createRaster(
        { width, height, ...cells },
        values.with(0, 1).slice(0, width * height),
      ),
      kernel: { name, sigma: 15 * unit },
      radius: radius * unit,
      distance: onGlobe ? "greatCircle" : undefined,
      ...rest,
    };
  });

const mirror = {
  redirect: (index, size, axis) => (axis === "row" && index < 0 ? -index % size : undefined),
  loss: (where) => ({ north: 0, south: 0.25, west: 0.5, east: 1, "no-data": 0.1 })[where],
};
const boundaries = fc.constantFrom("reflecting", "absorbing", "torus", mirror);
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 50 });

it("conserves mass under reflecting edges and on a torus", () =>
  holds(landscapes, fc.constantFrom("reflecting", "torus"), async (options, boundary) => {
    const matrix = await migrationMatrix({ ...options, boundary });
    checkMatrix(matrix);
    expectClose(rowSums(matrix), new Array(matrix.rows).fill(1));
    const { bands } = await migrate({ ...options, boundary, initial: options.habitat, steps: 3 });
    expectClose([sum(bands[0])], [sum(options.habitat.bands[0])]);
  }));

it("builds the same rows in blocks as whole", () =>
  holds(landscapes, boundaries, between(1, 20), async (options, boundary, blockRows) => {
    const entries = [];
    let rows = 0;
    for await (const block of migrationBlocks({ ...options, boundary, blockRows })) {
      expect(block.firstRow).toBe(rows);
      rows += block.rows;
      entries.push(...entriesOf(block));
    }
    expect(entries).toEqual(entriesOf(await migrationMatrix({ ...options, boundary })));
  }));

const someCells = fc.option(fc.uniqueArray(between(1, 62)), { nil: undefined });
const onMap = ({ bands }, cells) => cells && [...cells.filter((cell) => cell < bands[0].length), 0];

it("migrates by convolution as by the matrix", () =>
  holds(landscapes, boundaries, someCells, someCells, async (landscape, boundary, from, to) => {
    const { habitat } = landscape;
    const options = { ...landscape, boundary, from: onMap(habitat, from), to: onMap(habitat, to) };
    const journey = { initial: habitat, steps: 2, stepWeights: [0.5, 0.25] };
    const byMatrix = await migrate({ matrix: await migrationMatrix(options), ...journey });
    const { bands } = await migrate({ ...options, ...journey });
    const onLand = (band) => band.filter((_, cell) => !Number.isNaN(habitat.bands[0][cell]));
    expectClose(onLand(bands[0]), onLand(byMatrix.bands[0]));
  }));

it("reads back the files that it writes", () =>
  holds(landscapes, someCells, someCells, async (options, from, to) => {
    const { habitat } = options;
    const matrix = await migrationMatrix({
      ...options,
      from: onMap(habitat, from),
      to: onMap(habitat, to),
    });
    const files = formatMigration({ matrix });
    const texts = { matrix: [...files.matrix].join(""), cells: [...files.cells].join("") };
    expect(matrix).toMatchObject(parseMigration({ habitat, ...texts }));
  }));

it("loses each side's share, and the larger one past a corner", async () => {
  const moves = { habitat: square(2, [1, 1, null, 1]), kernel: "uniform", radius: 1.5 };
  const matrix = await migrationMatrix({ ...moves, boundary: { loss: mirror.loss } });
  const lost = [3 * 0.5 + 0.1, 3 + 0.1, 3 + 2 * 0.25 + 0.1];
  expectClose(
    rowSums(matrix),
    lost.map((moves) => 1 - moves / 9),
  );
});

it("keeps an even density on a torus smaller than the reach", async () => {
  const options = { habitat: square(3), kernel: gaussian(2), radius: 8, boundary: "torus" };
  expectClose((await migrate({ ...options, initial: 2 })).bands[0], new Array(9).fill(2));
});

it("covers the globe once, across the date line and the poles", async () => {
  const habitat = createRaster({ ...GLOBE, width: 12, height: 6, cellSize: 30 }, 1);
  const options = { habitat, kernel: "uniform", radius: 1e8, distance: "greatCircle" };
  const matrix = await migrationMatrix({ ...options, normalize: null });
  expectClose(rowSums(matrix), new Array(72).fill(4 * Math.PI * 6_371_008.8 ** 2));
  const near = await migrationMatrix({ ...options, radius: 3.3e6, from: [24], to: habitat });
  expect(entriesOf(near).map(([, cell]) => cell)).toEqual([24, 25, 35]);
});
