import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { checkMatrix, checkShape, isList, MAX_SIZE } from "./check.js";
import type { SparseMatrix } from "./matrix.js";

export function checkLength(vector: ArrayLike<number>, length: number, key: string): void {
  if (isList(vector) && vector.length === length) return;
  const got = isList(vector) ? vector.length : quote(vector);
  throw new InputError(`${key} must hold ${length} numbers to fit the matrix, got ${got}.`, {
    key,
  });
}

function overlap(x: ArrayLike<number>, out: Float64Array): boolean {
  if (!ArrayBuffer.isView(x) || x.buffer !== out.buffer) return false;
  const end = Math.min(x.byteOffset + x.byteLength, out.byteOffset + out.byteLength);
  return Math.max(x.byteOffset, out.byteOffset) < end;
}

export function prepareOutput(
  x: ArrayLike<number>,
  length: number,
  out?: Float64Array,
): Float64Array {
  if (out === undefined) return new Float64Array(length);
  if (!(out instanceof Float64Array)) {
    throw new InputError(`out must be a Float64Array, got ${quote(out)}.`, { key: "out" });
  }
  checkLength(out, length, "out");
  if (overlap(x, out)) {
    throw new InputError("out overlaps x, which it would spoil. Give another array.", {
      key: "out",
    });
  }
  return out;
}

/** The product A x, written to `out` if given. Sizes are checked, but not each entry. */
export function multiply(
  matrix: SparseMatrix,
  x: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkShape(matrix);
  const { rows, cols, rowStarts, colIndices, values } = matrix;
  checkLength(x, cols, "x");
  const product = prepareOutput(x, rows, out);
  for (let row = 0, at = 0; row < rows; row++) {
    let sum = 0;
    for (const end = rowStarts[row + 1]; at < end; at++) sum += values[at] * x[colIndices[at]];
    product[row] = sum;
  }
  return product;
}

/** The product Aᵀ x, written to `out` if given. Sizes are checked, but not each entry. */
export function multiplyTransposed(
  matrix: SparseMatrix,
  x: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkShape(matrix);
  const { rows, cols, rowStarts, colIndices, values } = matrix;
  checkLength(x, rows, "x");
  const product = prepareOutput(x, cols, out).fill(0);
  for (let row = 0, at = 0; row < rows; row++) {
    const weight = x[row];
    for (const end = rowStarts[row + 1]; at < end; at++)
      product[colIndices[at]] += values[at] * weight;
  }
  return product;
}

/** Writes the columns that one row of a product reaches, and returns how many there are. */
function reach(
  left: SparseMatrix,
  right: SparseMatrix,
  row: number,
  seen: Int32Array,
  found: Int32Array,
): number {
  const { rowStarts, colIndices } = right;
  let count = 0;
  for (let at = left.rowStarts[row]; at < left.rowStarts[row + 1]; at++) {
    const inner = left.colIndices[at];
    for (let k = rowStarts[inner], end = rowStarts[inner + 1]; k < end; k++) {
      const col = colIndices[k];
      if (seen[col] === row) continue;
      seen[col] = row;
      found[count++] = col;
    }
  }
  return count;
}

function productPattern(left: SparseMatrix, right: SparseMatrix) {
  const rowStarts = new Int32Array(left.rows + 1);
  const seen = new Int32Array(right.cols).fill(-1);
  const found = new Int32Array(right.cols);
  for (let row = 0; row < left.rows; row++) {
    const end = rowStarts[row] + reach(left, right, row, seen, found);
    if (end > MAX_SIZE) {
      throw new InputError(
        `The product has more than ${MAX_SIZE} entries. Multiply a vector by each matrix in turn.`,
      );
    }
    rowStarts[row + 1] = end;
  }
  const colIndices = new Int32Array(rowStarts[left.rows]);
  seen.fill(-1);
  for (let row = 0; row < left.rows; row++) {
    const columns = colIndices.subarray(rowStarts[row], rowStarts[row + 1]);
    reach(left, right, row, seen, columns);
    columns.sort();
  }
  return { rowStarts, colIndices };
}

/** The product of two matrices. An entry whose terms cancel stays stored. */
export function multiplyMatrices(left: SparseMatrix, right: SparseMatrix): SparseMatrix {
  checkMatrix(left, "left");
  checkMatrix(right, "right");
  if (left.cols !== right.rows) {
    throw new InputError(
      `right must have a row for each of left's ${left.cols} columns, got ${right.rows} rows.`,
      { key: "right" },
    );
  }
  const { rowStarts, colIndices } = productPattern(left, right);
  const values = new Float64Array(colIndices.length);
  const sums = new Float64Array(right.cols);
  for (let row = 0; row < left.rows; row++) {
    for (let at = left.rowStarts[row]; at < left.rowStarts[row + 1]; at++) {
      const inner = left.colIndices[at];
      const weight = left.values[at];
      for (let k = right.rowStarts[inner], end = right.rowStarts[inner + 1]; k < end; k++) {
        sums[right.colIndices[k]] += weight * right.values[k];
      }
    }
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      values[at] = sums[colIndices[at]];
      sums[colIndices[at]] = 0;
    }
  }
  return { rows: left.rows, cols: right.cols, rowStarts, colIndices, values };
}
