import { cellCenter, type Band, type Grid, type Raster } from "@vagile/core";
import { checkValues, mapPathKey, onlyBand, spansGlobe, validate } from "@vagile/core/internal";
import type { SparseMatrix } from "@vagile/sparse";
import * as z from "zod";

export const NO_DATA = 0;
export const UNSUITABLE = 1;
export const SUITABLE = 2;

/** A suitability map, sorted into its three kinds of cell. */
export interface Suitable {
  readonly grid: Grid;
  /** The map's own band, not a copy. */
  readonly values: Band;
  /** NO_DATA, UNSUITABLE or SUITABLE for each cell of the grid. */
  readonly state: Uint8Array;
  readonly suitableCount: number;
}

/** The keys that every BAM job shares. A library call takes `mapOption()` in place of the path. */
export const suitabilityKeys = () => ({
  suitability: mapPathKey().describe(
    "The suitability map: 0 and 1, or any values with a threshold",
  ),
  threshold: z.number().optional().describe("A cell is suitable when its value is above this"),
  wrap: z
    .boolean()
    .optional()
    .describe("Whether the west and east edges meet; by default, only on a map of the whole globe"),
});

/** A library option that holds a raster. Reading it checks it, and says more than a schema can. */
export const mapOption = () => z.custom<Raster>(() => true);

/** The key `radius`, which is 1 by default. */
export const radiusKey = () =>
  z.int().min(1).default(1).describe("The longest move, in cells along a row or a column");

/** Whether the first and last columns are neighbours. */
export function resolveWrap(grid: Grid, wrap?: boolean): boolean {
  return wrap ?? spansGlobe(grid);
}

/**
 * Finds the suitable cells of a one-band map.
 * @param thresholdKey - What messages call the threshold.
 */
export function readSuitable(
  key: string,
  raster: Raster,
  threshold?: number,
  thresholdKey = "threshold",
): Suitable {
  const values = onlyBand(key, raster);
  const { grid, file } = raster;
  if (threshold === undefined) {
    checkValues(
      { key, file, grid, values },
      {
        holds: (value) => value === 0 || value === 1,
        must: "0 or 1",
        remedy: `Set ${thresholdKey} to the value above which a cell is suitable.`,
      },
    );
  }
  // A cell that a 32-bit file stores as 0.1 must not pass a threshold of 0.1.
  const limit = values instanceof Float32Array ? Math.fround(threshold ?? 0) : (threshold ?? 0);
  const state = new Uint8Array(values.length);
  let suitableCount = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (value > limit) {
      state[cell] = SUITABLE;
      suitableCount++;
    } else if (value <= limit) state[cell] = UNSUITABLE;
  }
  return { grid, values, state, suitableCount };
}

/** The cells that hold data, in rising order. */
export function listValidCells(state: Uint8Array): Int32Array {
  let count = 0;
  for (let cell = 0; cell < state.length; cell++) if (state[cell] !== NO_DATA) count++;
  const cells = new Int32Array(count);
  for (let cell = 0, index = 0; cell < state.length; cell++) {
    if (state[cell] !== NO_DATA) cells[index++] = cell;
  }
  return cells;
}

/** A map of where a species could live. */
export interface SuitabilityOptions {
  /** One band: 0 and 1, or any values with a `threshold`. */
  suitability: Raster;
  /** A cell is suitable when its value is above this; an equal value is not. */
  threshold?: number;
}

/** Set A. Every list has an entry for each cell that holds data, in the order of `cells`. */
export interface SuitableCells {
  readonly grid: Grid;
  /** The cells that hold data, in rising order. */
  readonly cells: Int32Array;
  /** The x of each cell's centre. */
  readonly x: Float64Array;
  /** The y of each cell's centre. */
  readonly y: Float64Array;
  /** 1 on suitable cells, and 0 on the others. */
  readonly suitable: Uint8Array;
  /** The map's value on suitable cells, and 0 on the others. */
  readonly values: Float64Array;
  readonly suitableCount: number;
  /** `suitable` as a diagonal matrix. */
  toSparse(): SparseMatrix;
  /** `suitable` as a map. */
  toRaster(): Raster;
}

/** Set A of the BAM scheme: the cells of a map, and which of them are suitable. */
export function suitableCells(options: SuitabilityOptions): SuitableCells {
  const keys = z.strictObject({ suitability: mapOption(), threshold: suitabilityKeys().threshold });
  const { suitability, threshold } = validate(keys, options);
  const { grid, values, state, suitableCount } = readSuitable(
    "suitability",
    suitability,
    threshold,
  );
  const cells = listValidCells(state);
  const perCell = (valueAt: (cell: number) => number) =>
    new Float64Array(cells.length).map((_, index) => valueAt(cells[index]));
  const suitable = new Uint8Array(cells.length).map((_, index) => state[cells[index]] - UNSUITABLE);
  return {
    ...{ grid, cells, suitable, suitableCount },
    x: perCell((cell) => cellCenter(grid, cell).x),
    y: perCell((cell) => cellCenter(grid, cell).y),
    values: perCell((cell) => (state[cell] === SUITABLE ? values[cell] : 0)),
    toSparse: () => diagonal(suitable, suitableCount),
    toRaster() {
      const band = new Float32Array(state.length).fill(NaN);
      cells.forEach((cell, index) => (band[cell] = suitable[index]));
      return { grid, bands: [band] };
    },
  };
}

function diagonal(ones: Uint8Array, count: number): SparseMatrix {
  const rowStarts = new Int32Array(ones.length + 1);
  const colIndices = new Int32Array(count);
  let entries = 0;
  ones.forEach((one, row) => {
    if (one) colIndices[entries++] = row;
    rowStarts[row + 1] = entries;
  });
  const values = new Float64Array(count).fill(1);
  return { rows: ones.length, cols: ones.length, rowStarts, colIndices, values };
}
