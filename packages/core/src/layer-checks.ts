import { InputError, type InputProblem } from "./errors.js";
import { gather } from "./gather.js";
import { describeCell, describeExtent, tidy, type Grid } from "./grid.js";
import { describeMap, type Band } from "./raster.js";
import { compareCrs, describeCrs } from "./same-crs.js";

/** A map, with what messages call it. */
export interface NamedMap {
  readonly key: string;
  readonly file?: string;
  readonly grid: Grid;
}

/** One band of a map, with what messages call it. */
export interface Layer extends NamedMap {
  readonly values: Band;
  /** Its position from 0, when the map has several bands. */
  readonly band?: number;
}

/** How far apart, in cells, the edges of matching grids may lie: files round their coordinates. */
const EDGE_TOLERANCE = 1e-3;
const CELLS_NAMED = 3;
const CELLS_KEPT = 1000;

/** A layer as a message names it. Bands count from 1, as every GIS shows them. */
export function describeLayer(layer: NamedMap & { readonly band?: number }): string {
  const name = describeMap(layer.key, layer);
  return layer.band === undefined ? name : `band ${layer.band + 1} of ${name}`;
}

function gridDifference(a: Grid, b: Grid): [what: string, of: (grid: Grid) => string] | undefined {
  if (a.crs && b.crs ? compareCrs(a.crs, b.crs) !== "same" : a.crs !== b.crs) {
    return ["CRS", (grid) => describeCrs(grid.crs)];
  }
  if (a.width !== b.width || a.height !== b.height) {
    return ["size", (grid) => `${grid.height} rows × ${grid.width} columns`];
  }
  const apart = (x: number, y: number) =>
    Math.abs(x) > EDGE_TOLERANCE * a.cellWidth || Math.abs(y) > EDGE_TOLERANCE * a.cellHeight;
  if (apart((a.cellWidth - b.cellWidth) * a.width, (a.cellHeight - b.cellHeight) * a.height)) {
    return ["cell size", (grid) => `cells of ${tidy(grid.cellWidth)} × ${tidy(grid.cellHeight)}`];
  }
  return apart(a.left - b.left, a.top - b.top) ? ["extent", describeExtent] : undefined;
}

/** Whether two grids line up. */
export const isSameGrid = (a: Grid, b: Grid): boolean => !gridDifference(a, b);

const GRIDS_DIFFER = "The maps differ in";

/** Whether a problem is one that {@link checkSameGrid} found. */
export const isGridProblem = ({ message }: InputProblem): boolean => message.includes(GRIDS_DIFFER);

function checkCrsDecided(reference: NamedMap, other: NamedMap): void {
  const [a, b] = [reference.grid.crs, other.grid.crs];
  if (!a || !b || compareCrs(a, b) !== "undecided") return;
  throw new InputError(
    `The maps differ in how they state their CRSs, which could not be shown to be the same: ` +
      `${describeLayer(other)} has ` +
      `${describeCrs(b)}, and ${describeLayer(reference)} has ${describeCrs(a)}. If they are the ` +
      `same, assign one CRS to both (terra::crs, gdal_edit.py -a_srs). If not, project one onto ` +
      `the other's grid (terra::project, gdalwarp).`,
    { key: other.key, file: other.file },
  );
}

/** Refuses a map that does not line up with the reference. */
export function checkSameGrid(reference: NamedMap, other: NamedMap): void {
  checkCrsDecided(reference, other);
  const difference = gridDifference(reference.grid, other.grid);
  if (!difference) return;
  const [what, of] = difference;
  const remedy =
    what !== "CRS"
      ? "Resample one onto the other's grid (terra::resample, gdalwarp)."
      : reference.grid.crs && other.grid.crs
        ? "Project one onto the other's grid (terra::project, gdalwarp)."
        : "Assign the missing CRS (terra::crs, gdal_edit.py -a_srs).";
  throw new InputError(
    `${GRIDS_DIFFER} ${what}: ${describeLayer(other)} has ${of(other.grid)}, ` +
      `but ${describeLayer(reference)} has ${of(reference.grid)}. ${remedy}`,
    { key: other.key, file: other.file },
  );
}

function findCells(length: number, offends: (cell: number) => boolean) {
  const cells: number[] = [];
  let count = 0;
  for (let cell = 0; cell < length; cell++) {
    if (offends(cell) && count++ < CELLS_KEPT) cells.push(cell);
  }
  const list = (describe: (cell: number) => string) =>
    cells.slice(0, CELLS_NAMED).map(describe).join("; ") + (count > CELLS_NAMED ? "; …" : "");
  return { cells, counted: `${count} ${count === 1 ? "cell" : "cells"}`, list };
}

/** Refuses a layer whose no-data cells are not those of the reference. */
export function checkSameNoData(reference: Layer, other: Layer): void {
  const [a, b] = [reference.values, other.values];
  const { cells, counted, list } = findCells(
    a.length,
    (cell) => Number.isNaN(a[cell]) !== Number.isNaN(b[cell]),
  );
  if (cells.length === 0) return;
  const where = (cell: number) =>
    `${describeCell(other.grid, cell)} has no data in ` +
    describeLayer(Number.isNaN(a[cell]) ? reference : other);
  throw new InputError(
    `${describeLayer(other)} and ${describeLayer(reference)} differ in no-data at ${counted}: ` +
      `${list(where)}. Give both the same no-data cells (terra::mask), ` +
      `or fill the gaps that are inside the study area. To use only the cells that all layers ` +
      `share, set "noData: shared" in a scenario, or call keepSharedCells.`,
    { key: other.key, file: other.file, cells },
  );
}

/** What every value of a layer must be, and what to do where one is not. */
export interface ValueRule {
  readonly holds: (value: number) => boolean;
  /** Follows "must be": `0 or more`. */
  readonly must: string;
  /** A whole sentence. */
  readonly remedy: string;
}

/** The shortest decimal that a 32-bit float stands for: 0.3, not 0.30000001. */
function shortestSingle(value: number): number {
  const roundings = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return roundings.find((rounded) => Math.fround(rounded) === value) ?? value;
}

/** Refuses a layer with a value that breaks the rule. No-data always passes. */
export function checkValues(layer: Layer, { holds, must, remedy }: ValueRule): void {
  const { values, grid, key, file } = layer;
  const { cells, counted, list } = findCells(
    values.length,
    (cell) => !Number.isNaN(values[cell]) && !holds(values[cell]),
  );
  if (cells.length === 0) return;
  const shown = (value: number) => (values instanceof Float32Array ? shortestSingle(value) : value);
  const where = (cell: number) => `${shown(values[cell])} at ${describeCell(grid, cell)}`;
  throw new InputError(
    `${describeLayer(layer)} must be ${must}, but is not in ${counted}: ${list(where)}. ${remedy}`,
    { key, file, cells },
  );
}

/** Refuses a layer for each way in which it fails: its grid, its values and its no-data cells. */
export function checkLayer(reference: Layer, layer: Layer, rules: readonly ValueRule[]): void {
  gather([
    () => {
      checkSameGrid(reference, layer);
      if (layer.values !== reference.values) checkSameNoData(reference, layer);
    },
    () => {
      // A value that breaks one rule often breaks the next, so the first to fail speaks for all.
      for (const rule of rules) checkValues(layer, rule);
    },
  ]);
}
