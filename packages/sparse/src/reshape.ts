import { validate } from "@vagile/core/internal";
import * as z from "zod";
import { checkIndices, checkMatrix, listKey } from "./check.js";
import { sortByColumn } from "./counting-sort.js";
import type { SparseMatrix } from "./matrix.js";

/** The rows and columns to keep, from 0, in any order and with repeats. By default, all. */
export interface SliceOptions {
  readonly rows?: ArrayLike<number>;
  readonly cols?: ArrayLike<number>;
}

/** The matrix with its rows and columns exchanged. */
export function transpose(matrix: SparseMatrix): SparseMatrix {
  checkMatrix(matrix);
  return sortByColumn(matrix);
}

function pickRows(matrix: SparseMatrix, picks: ArrayLike<number>): SparseMatrix {
  const from = matrix.rowStarts;
  const rowStarts = new Int32Array(picks.length + 1);
  let total = 0;
  for (let row = 0; row < picks.length; row++) {
    total += from[picks[row] + 1] - from[picks[row]];
    rowStarts[row + 1] = total;
  }
  const colIndices = new Int32Array(total);
  const values = new Float64Array(total);
  for (let row = 0, to = 0; row < picks.length; row++) {
    for (let at = from[picks[row]], end = rowStarts[row + 1]; to < end; at++, to++) {
      colIndices[to] = matrix.colIndices[at];
      values[to] = matrix.values[at];
    }
  }
  return { rows: picks.length, cols: matrix.cols, rowStarts, colIndices, values };
}

/** A copy of some rows and columns, in the order given. */
export function slice(matrix: SparseMatrix, options: SliceOptions): SparseMatrix {
  checkMatrix(matrix);
  const schema = z.strictObject({ rows: listKey().optional(), cols: listKey().optional() });
  const { rows, cols } = validate(schema, options, { label: "slice" });
  if (rows) checkIndices(rows, matrix.rows, "rows");
  if (cols) checkIndices(cols, matrix.cols, "cols");
  const picked = pickRows(matrix, rows ?? new Int32Array(matrix.rows).map((_, row) => row));
  return cols ? sortByColumn(pickRows(sortByColumn(picked), cols)) : picked;
}
