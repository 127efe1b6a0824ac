import { CLASS_COLORS } from "../colors/schemes.js";
import { numberIn, type Row } from "./rows.js";

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly lower: number;
  readonly upper: number;
  readonly size: number;
}

type Columns = { readonly [Key in keyof Point]?: string };

// Yellow is too faint for a thin line.
const LINE_COLORS = CLASS_COLORS.filter((color) => color !== "#f0e442");
export const LINE_COLOR_COUNT = LINE_COLORS.length;
export const lineColor = (index: number) => LINE_COLORS[index % LINE_COLORS.length];

/** A line's points from left to right. NaN marks a gap. */
export function readPoints(rows: readonly Row[], columns: Columns): Point[] {
  const read = (row: Row, column?: string) => (column === undefined ? NaN : numberIn(row, column));
  return rows
    .map((row) => ({
      x: read(row, columns.x),
      y: read(row, columns.y),
      lower: read(row, columns.lower),
      upper: read(row, columns.upper),
      size: read(row, columns.size),
    }))
    .filter(({ x }) => !Number.isNaN(x))
    .sort((a, b) => a.x - b.x);
}

/** Keeps the ends, peak, trough and any gap of each stretch, so that a long line looks the same. */
export function thinPoints(points: readonly Point[], stretches: number): readonly Point[] {
  const length = Math.ceil(points.length / stretches);
  if (length <= 4) return points;
  const kept = [];
  for (let start = 0; start < points.length; start += length) {
    const stretch = points.slice(start, start + length);
    const telling = new Set([
      stretch[0],
      stretch.at(-1),
      stretch.reduce((best, point) => (point.y > best.y || Number.isNaN(best.y) ? point : best)),
      stretch.reduce((best, point) => (point.y < best.y || Number.isNaN(best.y) ? point : best)),
      stretch.find(({ y }) => Number.isNaN(y)),
    ]);
    kept.push(...stretch.filter((point) => telling.has(point)));
  }
  return kept;
}
