import { cellAt, cellCenter, InputError, type Grid, type Raster } from "@vagile/core";
import { checkSameGrid, describeLayer, tidy, validate, type NamedMap } from "@vagile/core/internal";
import { fromEntries, multiplyMatrices, slice } from "@vagile/sparse";
import * as z from "zod";
import { listCells, positionsOf, readFromTo, readHabitat } from "./cells.js";
import { checkMigrationMatrix } from "./check-matrix.js";
import { cellKeys, given } from "./keys.js";
import type { Cells, MigrationMatrix } from "./types.js";

/** A matrix, and the map to carry it over to. */
export interface RegridOptions {
  matrix: MigrationMatrix;
  /** The new map. */
  habitat: Raster;
  /** The new rows, as cells of `habitat`. Default: those with data. */
  from?: Cells;
  /** The new columns. Default: `from`. */
  to?: Cells;
}

function readOptions(options: RegridOptions) {
  const maps = { matrix: given<MigrationMatrix>(), habitat: given<Raster>() };
  const keys = validate(z.strictObject({ ...maps, ...cellKeys() }), options);
  const { matrix } = keys;
  checkMigrationMatrix(matrix);
  const map = readHabitat(keys.habitat);
  // Only the CRS must agree.
  checkSameGrid({ key: "matrix", grid: { ...map.grid, crs: matrix.grid.crs } }, map);
  return { matrix, map, ...readFromTo(keys, map, map.valid) };
}

/** For each cell, the position in `targets` of the cell that holds its centre, or -1. */
function locate(cells: Int32Array, grid: Grid, targets: Int32Array, targetGrid: Grid): Int32Array {
  const positions = positionsOf(targets, targetGrid);
  return cells.map((cell) => {
    const { x, y } = cellCenter(grid, cell);
    const target = cellAt(targetGrid, x, y);
    return target === undefined ? -1 : positions[target];
  });
}

function refuseMissing(
  map: NamedMap,
  problem: string,
  grid: Grid,
  cells: Int32Array,
  found: Int32Array,
) {
  const missing = cells.filter((_, at) => found[at] < 0);
  if (missing.length === 0) return;
  throw new InputError(
    `${describeLayer(map)} ${problem}, in ${listCells(grid, missing)}. ` +
      `Check its extent and its no-data cells, or from and to.`,
    { key: map.key, file: map.file },
  );
}

/** The rows and columns that lie under a map of the same resolution. Moves out of it are lost. */
export function subsetMigration(options: RegridOptions): MigrationMatrix {
  const { matrix, map, from, to } = readOptions(options);
  const { grid } = map;
  const old = matrix.grid;
  const ratios = [grid.cellWidth / old.cellWidth, grid.cellHeight / old.cellHeight];
  if (ratios.some((ratio) => Math.abs(ratio - 1) > 1e-6)) {
    const size = (of: Grid) => `${tidy(of.cellWidth)} × ${tidy(of.cellHeight)}`;
    throw new InputError(
      `${describeLayer(map)} has cells of ${size(grid)}, but the matrix has cells of ${size(old)}. ` +
        `For larger cells, use aggregateMigration.`,
      { key: map.key, file: map.file },
    );
  }
  const [rows, cols] = [locate(from, grid, matrix.from, old), locate(to, grid, matrix.to, old)];
  refuseMissing(map, "has no row in the matrix", grid, from, rows);
  refuseMissing(map, "has no column in the matrix", grid, to, cols);
  return { ...slice(matrix, { rows, cols }), grid, from, to, distance: matrix.distance };
}

/** The matrix between the cells of a coarser map: the mean over sources, summed over destinations. */
export function aggregateMigration(options: RegridOptions): MigrationMatrix {
  const { matrix, map, from, to } = readOptions(options);
  const { grid } = map;
  const old = matrix.grid;
  const [rows, cols] = [locate(matrix.from, old, from, grid), locate(matrix.to, old, to, grid)];
  refuseMissing(map, "does not cover the matrix's rows", old, matrix.from, rows);
  refuseMissing(map, "does not cover the matrix's columns", old, matrix.to, cols);
  const members = new Int32Array(from.length);
  for (const row of rows) members[row]++;
  const mean = fromEntries({
    ...{ rows: from.length, cols: matrix.rows },
    rowIndices: rows,
    colIndices: rows.map((_, at) => at),
    values: Float64Array.from(rows, (row) => 1 / members[row]),
  });
  const sum = fromEntries({
    ...{ rows: matrix.cols, cols: to.length },
    rowIndices: cols.map((_, at) => at),
    colIndices: cols,
    values: new Float64Array(cols.length).fill(1),
  });
  const coarse = multiplyMatrices(multiplyMatrices(mean, matrix), sum);
  return { ...coarse, grid, from, to, distance: matrix.distance };
}
