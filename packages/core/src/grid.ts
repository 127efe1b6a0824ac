import { InputError, quote } from "./errors.js";
import { offerChoices } from "./suggest.js";

/** A coordinate reference system, with the wording of its file kept for writing it again. */
export interface Crs {
  /** Coordinates are degrees of longitude and latitude. */
  readonly lonLat: boolean;
  readonly epsg?: number;
  /** Such as `metre`, `foot`, `us-foot` or `degree`. */
  readonly unit?: string;
  readonly wkt?: string;
  readonly proj?: string;
  /** The contents of GeoTIFF tags 34735 to 34737. */
  readonly geoKeys?: {
    readonly directory: readonly number[];
    readonly doubles?: readonly number[];
    readonly ascii?: string;
  };
}

/** A north-up grid. Cells are numbered from 0, row by row from the top left. */
export interface Grid {
  /** Number of columns. */
  readonly width: number;
  /** Number of rows. */
  readonly height: number;
  /** x of the west edge, in map units. */
  readonly left: number;
  /** y of the north edge, in map units. */
  readonly top: number;
  readonly cellWidth: number;
  /** Positive, although y falls from row to row. */
  readonly cellHeight: number;
  /** Absent when unknown; distances are then planar, in map units. */
  readonly crs?: Crs;
  /** False when the file gave no position or cell size, so that cells count as 1 × 1. */
  readonly georeferenced?: boolean;
}

/** What {@link createGrid} needs. By default cells are 1 × 1 and the lower left corner is 0, 0. */
export interface GridOptions extends Partial<Grid> {
  readonly width: number;
  readonly height: number;
  /** The side of a square cell, in place of `cellWidth` and `cellHeight`. */
  readonly cellSize?: number;
}

const GRID_KEYS = [
  "width",
  "height",
  "left",
  "top",
  "cellSize",
  "cellWidth",
  "cellHeight",
  "crs",
  "georeferenced",
];

/** Makes a checked grid. */
export function createGrid(options: GridOptions): Grid {
  const unknown = Object.keys(options).find((key) => !GRID_KEYS.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`A grid has no key "${unknown}". ${offerChoices(unknown, GRID_KEYS)}`, {
      key: unknown,
    });
  }
  const { width, height, cellSize = 1, crs, georeferenced } = options;
  const { cellWidth = cellSize, cellHeight = cellSize } = options;
  const { left = 0, top = height * cellHeight } = options;
  const demand = (values: Record<string, number>, holds: (x: number) => boolean, rule: string) => {
    for (const [key, value] of Object.entries(values)) {
      if (holds(value)) continue;
      throw new InputError(`A grid's ${key} must be ${rule}, got ${quote(value)}.`, { key });
    }
  };
  demand({ width, height }, (x) => Number.isInteger(x) && x > 0, "a whole number above 0");
  demand(
    { cellSize, cellWidth, cellHeight },
    (x) => Number.isFinite(x) && x > 0,
    "a number above 0",
  );
  demand({ left, top }, Number.isFinite, "a finite number");
  return {
    ...{ width, height, left, top, cellWidth, cellHeight },
    ...(crs && { crs }),
    ...(georeferenced === false && { georeferenced }),
  };
}

/** The coordinates of a cell's centre. */
export function cellCenter(grid: Grid, cell: number): { x: number; y: number } {
  return {
    x: grid.left + ((cell % grid.width) + 0.5) * grid.cellWidth,
    y: grid.top - (Math.floor(cell / grid.width) + 0.5) * grid.cellHeight,
  };
}

/**
 * The cell that holds a point, or undefined off the map. A point on a line belongs to the cell
 * to its right or below it; the map's right and bottom edges belong to the last column and row.
 */
export function cellAt(grid: Grid, x: number, y: number): number | undefined {
  const col = indexAlong(grid.left, x, grid.cellWidth, grid.width);
  const row = indexAlong(grid.top, y, -grid.cellHeight, grid.height);
  return col === undefined || row === undefined ? undefined : row * grid.width + col;
}

function indexAlong(edge: number, at: number, step: number, size: number): number | undefined {
  const position = (at - edge) / step;
  // A line at 0.3 on cells of 0.1 lands at 2.9999999999999996, and further off far from the origin.
  const rounding = 1e-9 + 2 * Number.EPSILON * Math.abs(edge / step);
  const line = Math.round(position);
  const snapped = Math.abs(position - line) < rounding ? line + 0 : position;
  return snapped >= 0 && snapped <= size ? Math.min(Math.floor(snapped), size - 1) : undefined;
}

/** A coordinate without the noise of its last binary digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** A cell as a message names it. */
export function describeCell(grid: Grid, cell: number): string {
  const { x, y } = cellCenter(grid, cell);
  const row = Math.floor(cell / grid.width);
  return `row ${row}, column ${cell % grid.width} (x ${tidy(x)}, y ${tidy(y)})`;
}

/** A grid's extent as a message names it. */
export function describeExtent(grid: Grid): string {
  const right = grid.left + grid.width * grid.cellWidth;
  const bottom = grid.top - grid.height * grid.cellHeight;
  return `x ${tidy(grid.left)} to ${tidy(right)}, y ${tidy(bottom)} to ${tidy(grid.top)}`;
}
