import type { Heading } from "./options.js";

/** A step to a neighbour. Rows count downwards. */
export interface CompassPoint {
  readonly heading: Heading;
  readonly rows: number;
  readonly cols: number;
}

/** In the order of the cells that they lead to. */
export const COMPASS: readonly CompassPoint[] = [
  { heading: "NW", rows: -1, cols: -1 },
  { heading: "N", rows: -1, cols: 0 },
  { heading: "NE", rows: -1, cols: 1 },
  { heading: "W", rows: 0, cols: -1 },
  { heading: "E", rows: 0, cols: 1 },
  { heading: "SW", rows: 1, cols: -1 },
  { heading: "S", rows: 1, cols: 0 },
  { heading: "SE", rows: 1, cols: 1 },
];

export const HEADINGS = COMPASS.map(({ heading }) => heading);

/** The position in `COMPASS` of the step between two neighbouring cells. */
export function compassPointBetween(width: number, from: number, to: number): number {
  const rows = Math.floor(to / width) - Math.floor(from / width);
  const apart = (to % width) - (from % width);
  // Further than one column means across the seam of a global grid.
  const cols = Math.abs(apart) > 1 ? -Math.sign(apart) : apart;
  const inBlock = 3 * (rows + 1) + cols + 1;
  return inBlock > 4 ? inBlock - 1 : inBlock;
}

/** The cosine of the angle between two steps, on the grid and whatever the cells' shape. */
export function turnCosine(a: CompassPoint, b: CompassPoint): number {
  const squaredLengths = (a.rows ** 2 + a.cols ** 2) * (b.rows ** 2 + b.cols ** 2);
  return (a.rows * b.rows + a.cols * b.cols) / Math.sqrt(squaredLengths);
}
