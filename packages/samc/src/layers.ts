import { createRaster, InputError, type Grid, type Raster } from "@vagile/core";
import {
  checkSameGrid,
  checkSameNoData,
  isRecord,
  onlyBand,
  quote,
  type Layer,
} from "@vagile/core/internal";
import type { StudyArea } from "./chain.js";

export const isRaster = (value: unknown): value is Raster =>
  isRecord(value) && isRecord(value.grid) && Array.isArray(value.bands);

export const isRows = (value: unknown): value is readonly unknown[][] =>
  Array.isArray(value) && Array.isArray(value[0]);

export const isMap = (value: unknown) => isRaster(value) || isRows(value);

/** The values of equally long rows in one list, with NaN for null. */
export function flattenRows(key: string, rows: readonly unknown[][]): Float64Array {
  const width = rows[0].length;
  const values = new Float64Array(rows.length * width);
  for (const [row, entries] of rows.entries()) {
    if (!Array.isArray(entries) || entries.length !== width || width === 0) {
      throw new InputError(
        `${key} needs rows of one length, none empty, but row 0 has ${width} values ` +
          `and row ${row} is ${quote(entries)}.`,
        { key },
      );
    }
    for (let col = 0; col < width; col++) {
      const value = entries[col];
      if (value !== null && typeof value !== "number") {
        throw new InputError(
          `${key} must hold numbers, got ${quote(value)} at row ${row}, column ${col}.`,
          { key },
        );
      }
      values[row * width + col] = value ?? NaN;
    }
  }
  return values;
}

/**
 * A map as a layer. Plain rows lie on `grid` if they fit it, and otherwise on unit cells whose
 * centres count from 1, 1 at the bottom left, as in R.
 */
export function toLayer(key: string, map: unknown, grid?: Grid): Layer {
  if (isRaster(map)) return { key, file: map.file, grid: map.grid, values: onlyBand(key, map) };
  if (!isRows(map)) {
    throw new InputError(
      `${key} must be a raster or rows of numbers, got ${quote(map)}. ` +
        `Read a file with readRaster from @vagile/raster-io/node.`,
      { key },
    );
  }
  const values = flattenRows(key, map);
  const size = { width: map[0].length, height: map.length };
  const placement = grid ?? { left: 0.5, top: size.height + 0.5 };
  return { key, grid: createRaster({ ...placement, ...size }, values).grid, values };
}

export function checkAligned(reference: Layer, other: Layer): void {
  checkSameGrid(reference, other);
  checkSameNoData(reference, other);
}

/** A band with a value at each state's cell, and no-data elsewhere. */
export function toCells({ grid, cells }: StudyArea, values: ArrayLike<number>): Float64Array {
  const band = new Float64Array(grid.width * grid.height).fill(NaN);
  for (let state = 0; state < cells.length; state++) band[cells[state]] = values[state];
  return band;
}

/** Refuses a layer that does not have data in exactly the cells of the study area. */
export function checkCovers(area: StudyArea, layer: Layer): void {
  const { grid, cells, file } = area;
  const reference = { key: "resistance", file, grid };
  checkSameGrid(reference, layer);
  if (!hasDataOnlyIn(layer, cells)) {
    checkSameNoData({ ...reference, values: toCells(area, cells) }, layer);
  }
}

function hasDataOnlyIn({ values }: Layer, cells: Int32Array): boolean {
  let state = 0;
  for (let cell = 0; cell < values.length; cell++) {
    if (!Number.isNaN(values[cell]) && cells[state++] !== cell) return false;
  }
  return state === cells.length;
}
