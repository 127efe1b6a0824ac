import { InputError, type Band, type Transition } from "@vagile/core";
import { describeCell, quote, type Checkpoint } from "@vagile/core/internal";
import type { SparseMatrix } from "@vagile/sparse";
import type { StudyArea } from "../chain.js";
import { BLOCK } from "./step-lengths.js";
import { allocateSystem, trimSystem } from "./system.js";

const CELLS_AT_ONCE = 1 << 17;

/** All that decides where a walker goes, given that it moves. */
export interface Terrain {
  readonly area: StudyArea;
  readonly resistance: Band;
  readonly directions: 4 | 8;
  readonly wraps: boolean;
  readonly transition: Transition;
  readonly lengthFactors: Float64Array;
}

/**
 * Each cell's share of moves to each neighbour. A row adds up to 1, or to 0 in a cell with no move
 * out. The diagonal is stored, as 0, so that the matrix can become I − Q in place.
 */
export async function neighbourShares(
  terrain: Terrain,
  checkpoint: Checkpoint,
): Promise<SparseMatrix> {
  const { grid, cells } = terrain.area;
  const stateOfCell = new Int32Array(grid.width * grid.height).fill(-1);
  for (let state = 0; state < cells.length; state++) stateOfCell[cells[state]] = state;
  const shares = allocateSystem(cells.length, (terrain.directions + 1) * cells.length);
  const rowsAtOnce = Math.ceil(CELLS_AT_ONCE / grid.width);
  for (let row = 0; row < grid.height; row++) {
    if ((row + 1) % rowsAtOnce === 0) await checkpoint("building", row, grid.height);
    shareRow(terrain, stateOfCell, row, shares);
  }
  return trimSystem(shares);
}

function shareRow(terrain: Terrain, stateOfCell: Int32Array, row: number, shares: SparseMatrix) {
  const { resistance, transition, lengthFactors, wraps } = terrain;
  const { width, height } = terrain.area.grid;
  const { rowStarts, colIndices, values } = shares;
  const cornerReach = terrain.directions === 8 ? 1 : 0;
  const firstRow = Math.max(row - 1, 0);
  const lastRow = Math.min(row + 1, height - 1);
  for (let col = 0; col < width; col++) {
    const cell = row * width + col;
    const state = stateOfCell[cell];
    if (state < 0) continue;
    const first = rowStarts[state];
    let next = first;
    let total = 0;
    for (let toRow = firstRow; toRow <= lastRow; toRow++) {
      const reach = toRow === row ? 1 : cornerReach;
      const factors = BLOCK * row + 3 * (toRow - row) + 4;
      for (let aside = 0 - reach; aside <= reach; aside++) {
        let toCol = col + aside;
        if (toCol < 0 || toCol === width) {
          if (!wraps) continue;
          toCol = (toCol + width) % width;
        }
        const to = toRow * width + toCol;
        if (stateOfCell[to] < 0) continue;
        colIndices[next++] = stateOfCell[to];
        if (to === cell) continue;
        const weight = transition(resistance[cell], resistance[to]);
        values[next - 1] = weight * lengthFactors[factors + aside];
        total += values[next - 1];
        if (!(typeof weight === "number" && weight >= 0 && total < Infinity)) {
          throw badWeight(terrain, cell, to, weight);
        }
      }
    }
    if (total > 0) for (let entry = first; entry < next; entry++) values[entry] /= total;
    if (wraps && (col === 0 || col === width - 1)) sortEntries(shares, first, next);
    rowStarts[state + 1] = next;
  }
}

/** Neighbours across the seam of a global grid come out of order. */
function sortEntries({ colIndices, values }: SparseMatrix, from: number, to: number): void {
  for (let entry = from + 1; entry < to; entry++) {
    for (let at = entry; at > from && colIndices[at - 1] > colIndices[at]; at--) {
      [colIndices[at - 1], colIndices[at]] = [colIndices[at], colIndices[at - 1]];
      [values[at - 1], values[at]] = [values[at], values[at - 1]];
    }
  }
}

function badWeight({ area, resistance }: Terrain, from: number, to: number, weight: unknown) {
  const describe = (cell: number) => `${resistance[cell]} at ${describeCell(area.grid, cell)}`;
  return new InputError(
    `transition must give weights of 0 or more with a finite sum, got ${quote(weight)} for the ` +
      `move from ${describe(from)} to ${describe(to)}. Change the function, or rescale the map.`,
    { key: "transition", cells: [from, to] },
  );
}
