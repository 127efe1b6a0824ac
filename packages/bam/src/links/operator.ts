import type { Grid } from "@vagile/core";
import type { SymmetricOperator } from "@vagile/sparse";

/** A set of cells, and the rule that links them. */
export interface Neighbourhood {
  readonly grid: Grid;
  /** In rising order. */
  readonly cells: Int32Array;
  readonly radius: number;
  readonly wrap: boolean;
}

/** For each row of the grid, and one more, the index of its first member of `cells`. */
export function findRowStarts({ grid, cells }: Neighbourhood): Int32Array {
  const starts = new Int32Array(grid.height + 1);
  for (const cell of cells) starts[Math.floor(cell / grid.width) + 1]++;
  for (let row = 0; row < grid.height; row++) starts[row + 1] += starts[row];
  return starts;
}

/**
 * The columns within reach of each column: from `west` up to, but without, `east`.
 * Where the reach crosses the seam, `west` is the greater.
 */
export function findReach({ grid: { width }, radius, wrap }: Neighbourhood) {
  const [west, east] = [new Int32Array(width), new Int32Array(width).fill(width)];
  if (wrap && 2 * radius + 1 >= width) return { west, east };
  for (let col = 0; col < width; col++) {
    west[col] = wrap ? (col - radius + width) % width : Math.max(0, col - radius);
    east[col] = wrap ? ((col + radius) % width) + 1 : Math.min(width, col + radius + 1);
  }
  return { west, east };
}

/** Sums over each cell's neighbours by sliding a box, so the radius costs nothing. */
export function createLinkOperator(
  neighbourhood: Neighbourhood,
  { selfLinks = false } = {},
): SymmetricOperator {
  const { grid, cells, radius } = neighbourhood;
  const { width, height } = grid;
  const rowStarts = findRowStarts(neighbourhood);
  const { west, east } = findReach(neighbourhood);
  const columnSums = new Float64Array(width);
  const sumsBefore = new Float64Array(width + 1);

  function addRow(x: Float64Array, row: number, sign: number): void {
    if (row < 0 || row >= height) return;
    const first = row * width;
    for (let at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++)
      columnSums[cells[at] - first] += sign * x[at];
  }

  function sumRow(x: Float64Array, out: Float64Array, row: number): void {
    let total = 0;
    for (let col = 0; col < width; col++) sumsBefore[col + 1] = total += columnSums[col];
    const first = row * width;
    for (let at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++) {
      const from = west[cells[at] - first];
      const to = east[cells[at] - first];
      out[at] =
        sumsBefore[to] - sumsBefore[from] + (from < to ? 0 : total) - (selfLinks ? 0 : x[at]);
    }
  }

  return {
    size: cells.length,
    multiply(x, out) {
      columnSums.fill(0);
      for (let row = 0; row < Math.min(radius, height); row++) addRow(x, row, 1);
      for (let row = 0; row < height; row++) {
        addRow(x, row - radius - 1, -1);
        addRow(x, row + radius, 1);
        if (rowStarts[row] < rowStarts[row + 1]) sumRow(x, out, row);
      }
    },
  };
}

/** The number of ordered pairs of linked cells. */
export function countLinks(operator: SymmetricOperator): number {
  const degrees = new Float64Array(operator.size);
  operator.multiply(new Float64Array(operator.size).fill(1), degrees);
  return degrees.reduce((sum, degree) => sum + degree, 0);
}
