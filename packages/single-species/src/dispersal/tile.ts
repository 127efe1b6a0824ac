import { NO_DATA, type BoundaryTable } from "@vagile/boundaries/internal";
import type { Landscape } from "../landscape.js";
import type { Box } from "../population.js";
import type { Arrivals } from "./arrivals.js";

// A tile is a box that may reach past the map. The boundary is applied as it is filled and
// emptied, so that moves inside it need no test for edges.

/** Gives each cell of the tile its settlement weight and its share of loss, side by side. */
export function fillTile(
  sites: Float64Array,
  { firstRow, endRow, firstCol, endCol }: Box,
  { grid, valid }: Landscape,
  { rows, cols, reach, loss }: BoundaryTable,
  weights: Float64Array,
): void {
  const holeLoss = loss[NO_DATA];
  let at = 0;
  for (let row = firstRow; row < endRow; row++) {
    const toRow = rows[row + reach.rows];
    const rowStart = toRow * grid.width;
    const rowLoss = toRow < 0 ? loss[~toRow] : 0;
    for (let col = firstCol + reach.cols, end = endCol + reach.cols; col < end; col++, at += 2) {
      const toCol = cols[col];
      if ((toRow | toCol) >= 0) {
        sites[at] = weights[rowStart + toCol];
        sites[at + 1] = (1 - valid[rowStart + toCol]) * holeLoss;
      } else {
        sites[at] = 0;
        sites[at + 1] = toCol < 0 ? Math.max(rowLoss, loss[~toCol]) : rowLoss;
      }
    }
  }
}

/** Hands those who settled in the tile to their cells on the map, and leaves it empty. */
export function emptyTile(
  settled: Int32Array,
  { firstRow, endRow, firstCol, endCol }: Box,
  width: number,
  { rows, cols, reach }: BoundaryTable,
  arrivals: Arrivals,
): void {
  let at = 0;
  for (let row = firstRow; row < endRow; row++) {
    const rowStart = rows[row + reach.rows] * width;
    for (let col = firstCol + reach.cols, end = endCol + reach.cols; col < end; col++, at++) {
      if (settled[at] > 0) arrivals.add(rowStart + cols[col], settled[at]);
    }
  }
  settled.fill(0, 0, at);
}
