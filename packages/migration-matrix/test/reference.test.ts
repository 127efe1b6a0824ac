import { readdirSync, readFileSync } from "node:fs";
import { createRaster } from "@vagile/core";
import {
  adjacencyMatrix,
  aggregateMigration,
  createPopulation,
  dispersalDistance,
  migrate,
  migrationBlocks,
  migrationMatrix,
  parseMigration,
  subsetMigration,
} from "@vagile/migration-matrix";
import { readRaster } from "@vagile/raster-io/node";
import { describe, expect, it } from "vitest";
import { realData } from "../../../test/support/real-data.js";
import { byCells, entriesOf, expectClose, rowSums, sum } from "./support.js";

const fixtures = new URL("fixtures/", import.meta.url);
const text = (name) => readFileSync(new URL(name, fixtures), "utf8");
const grids = JSON.parse(text("grids.json"));
const cases = readdirSync(fixtures)
  .filter((name) => name.endsWith(".json") && name !== "grids.json")
  .map((name) => JSON.parse(text(name)));

function rasterOf(file) {
  const { rows, cols, west, north, dx, dy, epsg, values } = grids[file.replace(".tif", "")];
  const place = { left: west, top: north, crs: { epsg, lonLat: epsg === 4326 } };
  return createRaster(
    { width: cols, height: rows, cellWidth: dx, cellHeight: dy, ...place },
    values,
  );
}

const FORMULAS = {
  manualGaussian: (x) => Math.exp(-x * x) / (2 * Math.PI),
  exponential: (x) => Math.exp(-x) / (2 * Math.PI),
  step: (x) => (x < 1.2 ? 3 : 0),
};

function movement({ kernel, sigma, radius, normalize, minProb, discFact }, options) {
  const { truncation, normalizeOver, distance } = options;
  const formula = FORMULAS[kernel];
  return {
    kernel: formula ? (d) => formula(d / sigma) / sigma ** 2 : { name: kernel, sigma },
    ...{ radius, normalize, minProb, discretize: discFact, truncation, normalizeOver, distance },
  };
}

const mask = (habitat, cells) => Array.from(habitat.bands[0], (_, cell) => cells.includes(cell));

function expectMatrix(matrix, expected) {
  expect([matrix.rows, matrix.cols]).toEqual(expected.shape);
  expectClose(rowSums(matrix), [expected.rowSums].flat());
  expectClose(entriesOf(matrix).flat(), expected.entries.toSorted(byCells).flat());
}

const regrid = (operation) => async (habitat, params, moves, expected) => {
  const matrix = await migrationMatrix({ habitat, ...moves });
  expectMatrix(operation({ matrix, habitat: rasterOf(params.newRaster) }), expected);
};

const CHECKS = {
  async migration_matrix(habitat, { accessible, from, to, nChunks }, moves, expected) {
    const options = { habitat, accessible: mask(habitat, accessible), from, to, ...moves };
    expectMatrix(await migrationMatrix(options), expected);
    const entries = [];
    const blockRows = Math.ceil(from.length / (nChunks ?? 2));
    for await (const block of migrationBlocks({ ...options, blockRows }))
      entries.push(...entriesOf(block));
    expectClose(entries.sort(byCells).flat(), expected.entries.toSorted(byCells).flat());
  },
  subset_migration: regrid(subsetMigration),
  aggregate_migration: regrid(aggregateMigration),
  async layer_adjacency(habitat, params, _, expected) {
    expectMatrix(await adjacencyMatrix({ habitat, ...params }), expected);
  },
  async discretize_kernel(_, { dx, sigma, offsets }, moves, expected) {
    const habitat = createRaster({ width: 3, height: 3, cellSize: dx }, 1);
    const to = offsets.map(([rows, cols]) => 3 * rows + cols);
    const { values } = await migrationMatrix({
      habitat,
      ...moves,
      truncation: "square",
      from: [0],
      to,
    });
    expectClose(
      values.map((weight) => (weight * sigma ** 2) / dx ** 2),
      expected.values,
    );
  },
  async dispersal_distance(habitat, { accessible }, moves, expected) {
    const { bands } = dispersalDistance({ matrix: await migrationMatrix({ habitat, ...moves }) });
    expectClose(
      accessible.map((cell) => bands[0][cell]),
      expected.values,
    );
  },
  async migrate(habitat, { habitable, x, nWeights: stepWeights }, moves, expected) {
    const bands = x[0].map((_, k) =>
      Array.from(habitat.bands[0], (_, cell) => x[habitable.indexOf(cell)]?.[k] ?? 0),
    );
    const abundance = createRaster(habitat.grid, ...bands);
    const population = createPopulation({
      habitat,
      habitable: mask(habitat, habitable),
      abundance,
    });
    const matrix = await migrationMatrix({ population, ...moves });
    for (const way of [{ matrix }, moves]) {
      const after = await migrate({ population, stepWeights, ...way });
      expectClose(
        habitable.flatMap((cell) => after.bands.map((band) => band[cell])),
        expected.values.flat(),
      );
    }
  },
  async migrate_raster(habitat, { nWeights: stepWeights }, moves, expected) {
    const population = createPopulation({ habitat, accessible: 1, abundance: habitat });
    const { bands } = await migrate({ population, boundary: "absorbing", stepWeights, ...moves });
    expectClose(bands[0], expected.values);
  },
};

/** Why one of landsim's results is not a target. */
function slipIn({ operation, raster, params }, expected) {
  if (expected.source !== "landsim") return undefined;
  if (!expected.entries && !expected.values) return "landsim fails here";
  if (raster === "nonsquare.tif") return "landsim swaps the axes of oblong cells";
  if (params.discretize) return "landsim merges and trims discretised offsets";
  if (operation === "migrate_raster" && params.nWeights.length > 1)
    return "landsim keeps the last step alone";
  return undefined;
}

describe.each(cases)("$name", (reference) => {
  reference.expected.forEach((expected, index) => {
    const slip = slipIn(reference, expected);
    const title = `${index}: ${expected.source}`;
    if (slip) return it.skip(`${title} (${slip})`);
    const { operation, raster, params } = reference;
    it(title, () =>
      CHECKS[operation](
        raster && rasterOf(raster),
        params,
        movement(params, expected.options),
        expected,
      ),
    );
  });
});

it("reads landsim's own file", () => {
  const { raster, params, expected } = JSON.parse(text("normalize-2.5.json"));
  const matrix = text("normalize-2.5.triplets.txt");
  const { from, to } = params;
  expectMatrix(parseMigration({ matrix, habitat: rasterOf(raster), from, to }), expected[0]);
});

const real = realData("migration-matrix");
describe.skipIf(real.absent)("landsim's example landscape", () => {
  it.each([0, 1])("gives result %i", async (index) => {
    const { raster, params, expected } = JSON.parse(
      readFileSync(real.path("expected.json"), "utf8"),
    );
    const { options, shape, nnz, total, sampleFrom, sampleEntries } = expected[index];
    const habitat = await readRaster(real.path(raster));
    const matrix = await migrationMatrix({ habitat, ...movement(params, options) });
    expect([matrix.rows, matrix.cols, matrix.values.length]).toEqual([...shape, nnz]);
    expectClose([sum(rowSums(matrix))], [total]);
    const sample = entriesOf(matrix).filter(([source]) => sampleFrom.includes(source));
    expectClose(sample.flat(), sampleEntries.toSorted(byCells).flat());
  });
});
