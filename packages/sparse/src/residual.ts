import type { SparseMatrix } from "./matrix.js";

/** Takes A x from the residual, and adds the size of each equation's terms to `sizes`. */
function subtract(
  matrix: SparseMatrix,
  x: Float64Array,
  residual: Float64Array,
  sizes: Float64Array,
) {
  const { rows, rowStarts, colIndices, values } = matrix;
  for (let row = 0, entry = 0; row < rows; row++) {
    let sum = 0;
    let size = 0;
    for (const end = rowStarts[row + 1]; entry < end; entry++) {
      const term = values[entry] * x[colIndices[entry]];
      sum += term;
      size += Math.abs(term);
    }
    residual[row] -= sum;
    sizes[row] = size;
  }
}

const subtractTransposed: typeof subtract = (matrix, x, residual, sizes) => {
  const { rows, rowStarts, colIndices, values } = matrix;
  for (let row = 0, entry = 0; row < rows; row++) {
    const value = x[row];
    for (const end = rowStarts[row + 1]; entry < end; entry++) {
      const term = values[entry] * value;
      residual[colIndices[entry]] -= term;
      sizes[colIndices[entry]] += Math.abs(term);
    }
  }
};

/** The matrix's diagonal, with 0 where it stores none. */
export function diagonalOf({ rows, rowStarts, colIndices, values }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    let entry = rowStarts[row];
    const end = rowStarts[row + 1];
    while (entry < end && colIndices[entry] < row) entry++;
    if (entry < end && colIndices[entry] === row) diagonal[row] = values[entry];
  }
  return diagonal;
}

/**
 * Gives a function for b − A x (or b − Aᵀ x), and its size against the terms that it is the
 * difference of. Equations are first divided by their diagonal, so that the units of one cannot
 * hide an error in another.
 */
export function createResidualCheck(matrix: SparseMatrix) {
  const diagonal = diagonalOf(matrix);
  return (x: Float64Array, b: Float64Array, transposed: boolean) => {
    const residual = b.slice();
    const sizes = new Float64Array(b.length);
    (transposed ? subtractTransposed : subtract)(matrix, x, residual, sizes);
    return { residual, error: relativeError(residual, sizes, b, diagonal) };
  };
}

export type ResidualCheck = ReturnType<typeof createResidualCheck>;

function relativeError(
  residual: Float64Array,
  sizes: Float64Array,
  b: Float64Array,
  diagonal: Float64Array,
) {
  let worst = 0;
  let largest = Number.MIN_VALUE;
  for (let row = 0; row < b.length; row++) {
    const weight = 1 / (Math.abs(diagonal[row]) || 1);
    worst = Math.max(worst, Math.abs(residual[row]) * weight);
    largest = Math.max(largest, (sizes[row] + Math.abs(b[row])) * weight);
  }
  return worst / largest;
}
