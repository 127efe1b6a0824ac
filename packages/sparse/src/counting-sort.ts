import type { SparseMatrix } from "./matrix.js";

/** Where each key's run starts once the keys are sorted, with the total last. */
export function runStarts(keys: ArrayLike<number>, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 1]++;
  for (let key = 0; key < size; key++) starts[key + 1] += starts[key];
  return starts;
}

/** The transpose, by a stable sort: its columns are in order even if the matrix's are not. */
export function sortByColumn(matrix: SparseMatrix): SparseMatrix {
  const { rows, cols, rowStarts, colIndices, values } = matrix;
  const starts = runStarts(colIndices, cols);
  const next = starts.slice();
  const indices = new Int32Array(values.length);
  const sorted = new Float64Array(values.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (const end = rowStarts[row + 1]; at < end; at++) {
      const to = next[colIndices[at]]++;
      indices[to] = row;
      sorted[to] = values[at];
    }
  }
  return { rows: cols, cols: rows, rowStarts: starts, colIndices: indices, values: sorted };
}
