import { InputError } from "@vagile/core";
import { quote, validate } from "@vagile/core/internal";
import * as z from "zod";
import { checkIndices, checkMatrix, isList, listKey, MAX_SIZE, notFinite } from "./check.js";
import { runStarts, sortByColumn } from "./counting-sort.js";
import type { SparseMatrix } from "./matrix.js";

/** A matrix as three lists of one length, in any order. Indices count from 0. */
export interface MatrixEntries {
  readonly rows: number;
  readonly cols: number;
  readonly rowIndices: ArrayLike<number>;
  readonly colIndices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

let entriesSchema: z.ZodType | undefined;

function checkEntries(entries: MatrixEntries): void {
  entriesSchema ??= z.strictObject({
    rows: z.int().min(0).max(MAX_SIZE),
    cols: z.int().min(0).max(MAX_SIZE),
    rowIndices: listKey(),
    colIndices: listKey(),
    values: listKey(),
  });
  validate(entriesSchema, entries, { label: "fromEntries" });
  const { rows, cols, rowIndices, colIndices, values } = entries;
  if (rowIndices.length !== values.length || colIndices.length !== values.length) {
    throw new InputError(
      "rowIndices, colIndices and values must be of one length, got " +
        `${rowIndices.length}, ${colIndices.length} and ${values.length}.`,
      { key: "values" },
    );
  }
  checkIndices(rowIndices, rows, "rowIndices");
  checkIndices(colIndices, cols, "colIndices");
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    throw notFinite("values", rowIndices[at], colIndices[at], values[at]);
  }
}

/** Builds a matrix from its entries. Repeats are summed, and zeros stay stored. */
export function fromEntries(entries: MatrixEntries): SparseMatrix {
  checkEntries(entries);
  return compress(entries, "values");
}

/** {@link fromEntries} for entries that are already checked. */
export function compress(entries: MatrixEntries, key: string): SparseMatrix {
  const { rows, cols, rowIndices, colIndices, values } = entries;
  const colStarts = runStarts(colIndices, cols);
  const next = colStarts.slice();
  const indices = new Int32Array(values.length);
  const sorted = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const to = next[colIndices[at]]++;
    indices[to] = rowIndices[at];
    sorted[to] = values[at];
  }
  const byColumn = { rowStarts: colStarts, colIndices: indices, values: sorted };
  return sumRepeats(sortByColumn({ rows: cols, cols: rows, ...byColumn }), key);
}

function sumRepeats(matrix: SparseMatrix, key: string): SparseMatrix {
  const { rows, rowStarts, colIndices, values } = matrix;
  let kept = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    for (const end = rowStarts[row + 1]; at < end; kept++) {
      const col = colIndices[at];
      let sum = values[at++];
      while (at < end && colIndices[at] === col) sum += values[at++];
      if (!Number.isFinite(sum)) throw notFinite(key, row, col, sum);
      colIndices[kept] = col;
      values[kept] = sum;
    }
    rowStarts[row + 1] = kept;
  }
  if (kept === values.length) return matrix;
  return { ...matrix, colIndices: colIndices.slice(0, kept), values: values.slice(0, kept) };
}

/** Builds a matrix from a list of rows, leaving out the zeros. */
export function fromDense(dense: readonly ArrayLike<number>[]): SparseMatrix {
  const key = "matrix";
  if (!isList(dense)) {
    throw new InputError(`${key} must be a list of rows, got ${quote(dense)}.`, { key });
  }
  const cols = isList(dense[0]) ? dense[0].length : 0;
  const rowStarts = new Int32Array(dense.length + 1);
  const colIndices: number[] = [];
  const values: number[] = [];
  for (const [row, line] of dense.entries()) {
    if (!isList(line)) {
      throw new InputError(`${key}: row ${row} must be a list, got ${quote(line)}.`, { key });
    }
    if (line.length !== cols) {
      throw new InputError(
        `${key}: row ${row} has length ${line.length}, but row 0 has ${cols}. Give rows of one length.`,
        { key },
      );
    }
    for (let col = 0; col < cols; col++) {
      if (line[col] === 0) continue;
      if (!Number.isFinite(line[col])) throw notFinite(key, row, col, line[col]);
      colIndices.push(col);
      values.push(line[col]);
    }
    rowStarts[row + 1] = values.length;
  }
  const entries = { colIndices: Int32Array.from(colIndices), values: Float64Array.from(values) };
  return { rows: dense.length, cols, rowStarts, ...entries };
}

/** A matrix as a list of rows, zeros included. */
export function toDense(matrix: SparseMatrix): number[][] {
  checkMatrix(matrix);
  const { rows, cols, rowStarts, colIndices, values } = matrix;
  return Array.from({ length: rows }, (_, row) => {
    const line = new Array<number>(cols).fill(0);
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) line[colIndices[at]] = values[at];
    return line;
  });
}
