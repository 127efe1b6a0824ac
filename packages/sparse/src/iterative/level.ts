import type { SparseMatrix } from "../matrix.js";
import { entryAt } from "../symmetry.js";

/** A matrix with no positive entry off the diagonal, as one level of a multigrid hierarchy. */
export interface Level extends SparseMatrix {
  readonly rowSums: Float64Array;
  /** The entry that holds each row's diagonal. */
  readonly diagonalAt: Int32Array;
  /** Row weights under which each unknown takes in about as much as it passes on. */
  readonly weights: Float64Array;
}

export function findDiagonal(matrix: SparseMatrix): Int32Array {
  const diagonalAt = new Int32Array(matrix.rows);
  for (let row = 0; row < matrix.rows; row++) diagonalAt[row] = entryAt(matrix, row, row);
  return diagonalAt;
}

/** Awaited between pieces of work, so that a large system can be watched and cancelled. */
export type Pause = () => Promise<void>;

export const isTimeToPause = (row: number) => (row & 0xffff) === 0xffff;
