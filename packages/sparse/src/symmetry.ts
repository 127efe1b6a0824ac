import { sharedArray } from "@vagile/core/internal";
import type { SparseMatrix } from "./matrix.js";
import { transpose } from "./reshape.js";

/** Mirrored entries may differ by the rounding that builds up along a path through the matrix. */
const MISMATCH_ALLOWED = 1e-12;
const WIDEST_SCALE = 1e100;

/** The index of the entry at a row and column, or -1. */
export function entryAt({ rowStarts, colIndices }: SparseMatrix, row: number, col: number): number {
  let low = rowStarts[row];
  for (let high = rowStarts[row + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (colIndices[middle] < col) low = middle + 1;
    else high = middle;
  }
  return low < rowStarts[row + 1] && colIndices[low] === col ? low : -1;
}

/** The only scale that could make the matrix symmetric, found along a spanning tree. */
function proposeScale(matrix: SparseMatrix, skipped?: Uint8Array): Float64Array | undefined {
  const { rows, rowStarts, colIndices, values } = matrix;
  const scale = sharedArray(Float64Array, rows);
  const queue = new Int32Array(rows);
  for (let seed = 0, head = 0, tail = 0; seed < rows; seed++) {
    if (scale[seed] > 0) continue;
    scale[(queue[tail++] = seed)] = 1;
    while (head < tail) {
      const row = queue[head++];
      for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
        const col = colIndices[entry];
        if (scale[col] > 0 || values[entry] === 0 || skipped?.[col]) continue;
        const mirror = entryAt(matrix, col, row);
        const weight = mirror < 0 ? 0 : scale[row] * (values[entry] / values[mirror]);
        if (!(weight > 1 / WIDEST_SCALE && weight < WIDEST_SCALE)) return undefined;
        scale[(queue[tail++] = col)] = weight;
      }
    }
  }
  return scale;
}

/**
 * Positive weights that make diag(weights) A symmetric, stored zeros too, if there are any.
 * @param skipped - Marks unknowns whose rows and columns do not count.
 */
export function symmetrizingScale(matrix: SparseMatrix, skipped?: Uint8Array) {
  const scale = proposeScale(matrix, skipped);
  if (!scale) return undefined;
  const { rows, rowStarts, colIndices, values } = matrix;
  // Rows are read in order, so each row's entries left of the diagonal are met in order too.
  const nextMirror = rowStarts.slice();
  for (let row = 0; row < rows; row++) {
    if (skipped?.[row]) continue;
    for (let entry = nextMirror[row], end = rowStarts[row + 1]; entry < end; entry++) {
      const col = colIndices[entry];
      if (col === row || skipped?.[col]) continue;
      while (skipped?.[colIndices[nextMirror[col]]]) nextMirror[col]++;
      const mirror = nextMirror[col]++;
      if (col < row || mirror >= rowStarts[col + 1] || colIndices[mirror] !== row) return undefined;
      const value = scale[row] * values[entry];
      const mismatch = Math.abs(value - scale[col] * values[mirror]);
      if (mismatch > MISMATCH_ALLOWED * Math.abs(value)) return undefined;
    }
  }
  return scale;
}

/** The matrix and its transpose on one pattern, with zeros stored where only one has an entry. */
export function onSymmetricPattern(matrix: SparseMatrix): [SparseMatrix, SparseMatrix] {
  const { rows } = matrix;
  const mirror = transpose(matrix);
  const rowStarts = sharedArray(Int32Array, rows + 1);
  const mergeRows = (visit?: (entry: number, col: number, own: number, other: number) => void) => {
    for (let row = 0, entry = 0, a = 0, b = 0; row < rows; rowStarts[++row] = entry) {
      const [endA, endB] = [matrix.rowStarts[row + 1], mirror.rowStarts[row + 1]];
      for (; a < endA || b < endB; entry++) {
        const colA = a < endA ? matrix.colIndices[a] : rows;
        const colB = b < endB ? mirror.colIndices[b] : rows;
        const own = colA <= colB ? matrix.values[a++] : 0;
        const other = colB <= colA ? mirror.values[b++] : 0;
        visit?.(entry, Math.min(colA, colB), own, other);
      }
    }
  };
  mergeRows();
  const colIndices = sharedArray(Int32Array, rowStarts[rows]);
  const [values, mirrored] = [0, 1].map(() => sharedArray(Float64Array, rowStarts[rows]));
  mergeRows((entry, col, own, other) => {
    colIndices[entry] = col;
    values[entry] = own;
    mirrored[entry] = other;
  });
  const pattern = { rows, cols: rows, rowStarts, colIndices };
  return [
    { ...pattern, values },
    { ...pattern, values: mirrored },
  ];
}
