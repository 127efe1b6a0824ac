import type { SparseMatrix } from "./matrix.js";

/**
 * b − A x (or b − Aᵀ x), and its size against the terms that it is the difference of. Equations
 * are first divided by their diagonal, so that the units of one cannot hide an error in another.
 */
export function measureResidual(
  { rows, rowStarts, colIndices, values }: SparseMatrix,
  x: Float64Array,
  b: Float64Array,
  transposed: boolean,
): { residual: Float64Array; error: number } {
  const residual = b.slice();
  const terms = new Float64Array(rows);
  const diagonal = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      const col = colIndices[entry];
      if (col === row) diagonal[row] = Math.abs(values[entry]);
      const equation = transposed ? col : row;
      const term = values[entry] * x[transposed ? row : col];
      residual[equation] -= term;
      terms[equation] += Math.abs(term);
    }
  }
  let worst = 0;
  let largest = Number.MIN_VALUE;
  for (let row = 0; row < rows; row++) {
    const unit = diagonal[row] || 1;
    worst = Math.max(worst, Math.abs(residual[row]) / unit);
    largest = Math.max(largest, (terms[row] + Math.abs(b[row])) / unit);
  }
  return { residual, error: worst / largest };
}
