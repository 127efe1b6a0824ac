import { cellCenter, InputError, type Grid } from "@vagile/core";
import { describeCell, describeMap } from "@vagile/core/internal";
import type { StudyArea } from "../chain.js";

/** Steps per row of the grid: the 3 × 3 block around a cell, row by row. */
export const BLOCK = 9;

/**
 * For each row of the grid and each step, the factor that its length gives to a move's weight.
 * Only ratios within a row matter, so the largest is 1, which keeps any power in range.
 */
export async function lengthFactors(area: StudyArea, power: number): Promise<Float64Array> {
  const { grid } = area;
  const lengthOf = grid.crs?.lonLat ? await geodesicLengths(area) : planarLengths(grid);
  const factors = new Float64Array(BLOCK * grid.height);
  for (let row = 0; row < grid.height; row++) {
    const [north, level, south] = [-1, 0, 1].map((rows) =>
      [0, 1].map((cols) => lengthOf(row, rows, cols)),
    );
    const lengths = [north, level, south].flatMap(([along, aside]) => [aside, along, aside]);
    const real = lengths.filter((length) => length > 0);
    const unit = power < 0 ? Math.min(...real) : Math.max(...real);
    const ofRow = lengths.map((length) => (length > 0 ? (length / unit) ** power : 0));
    factors.set(ofRow, BLOCK * row);
  }
  return factors;
}

type LengthOf = (row: number, rows: number, cols: number) => number;

function planarLengths({ cellWidth, cellHeight }: Grid): LengthOf {
  return (_row, rows, cols) => Math.hypot(rows * cellHeight, cols * cellWidth);
}

async function geodesicLengths(area: StudyArea): Promise<LengthOf> {
  checkLatitudes(area);
  const { Geodesic } = (await import("geographiclib-geodesic")).default;
  const { top, cellWidth, cellHeight } = area.grid;
  const latitude = (row: number) => top - (row + 0.5) * cellHeight;
  return (row, rows, cols) =>
    Geodesic.WGS84.Inverse(latitude(row), 0, latitude(row + rows), cols * cellWidth).s12 ?? NaN;
}

function checkLatitudes({ grid, cells, file }: StudyArea): void {
  const ends = [cells[0], cells[cells.length - 1]];
  const cell = ends.find((end) => Math.abs(cellCenter(grid, end).y) >= 90);
  if (cell === undefined) return;
  throw new InputError(
    `${describeMap("resistance", { file })} is in degrees, but ${describeCell(grid, cell)} lies at ` +
      `or past a pole. Crop that row, or correct the CRS if the map is projected.`,
    { key: "resistance", file, cells: [cell] },
  );
}
