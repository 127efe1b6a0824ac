import { sharedArray } from "@vagile/core/internal";
import { fromEntries } from "./build.js";
import type { SparseMatrix } from "./matrix.js";
import { multiply, multiplyTransposed } from "./products.js";
import { entryAt } from "./symmetry.js";

/** Solves A x = b, or Aᵀ x = b, and may overwrite b. */
export type Substitution = (b: Float64Array, transposed: boolean) => Float64Array;

/**
 * A dead end is an unknown whose row has nothing off the diagonal, such as a cell that absorbs
 * every walker. Entries that lead to one have no mirror, so they are set aside, and a matrix that
 * is otherwise symmetric stays so.
 */
export interface WithoutDeadEnds {
  readonly matrix: SparseMatrix;
  readonly rowSums?: Float64Array;
  /** The entries set aside, each over its dead end's diagonal. */
  readonly aside?: SparseMatrix;
}

export function findDeadEnds({ rows, rowStarts, colIndices, values }: SparseMatrix): Uint8Array {
  const isDeadEnd = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) {
    let entry = rowStarts[row];
    const end = rowStarts[row + 1];
    while (entry < end && (values[entry] === 0 || colIndices[entry] === row)) entry++;
    if (entry === end) isDeadEnd[row] = 1;
  }
  return isDeadEnd;
}

export function setDeadEndsAside(matrix: SparseMatrix, rowSums?: Float64Array): WithoutDeadEnds {
  const { rows, rowStarts, colIndices, values } = matrix;
  const isDeadEnd = findDeadEnds(matrix);
  if (!isDeadEnd.includes(1) || !leadsToDeadEnd(matrix, isDeadEnd)) return { matrix, rowSums };

  const kept = {
    rowStarts: sharedArray(Int32Array, rows + 1),
    colIndices: sharedArray(Int32Array, values.length),
    values: sharedArray(Float64Array, values.length),
  };
  const sums = rowSums?.slice();
  const aside = { rowIndices: [] as number[], colIndices: [] as number[], values: [] as number[] };
  let count = 0;
  for (let row = 0; row < rows; kept.rowStarts[++row] = count) {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const col = colIndices[entry];
      if (col === row || !(isDeadEnd[col] || isDeadEnd[row])) {
        kept.colIndices[count] = col;
        kept.values[count++] = values[entry];
      } else if (values[entry] !== 0) {
        const ratio = values[entry] / (rowSums?.[col] ?? values[entryAt(matrix, col, col)]);
        // Without a diagonal the matrix is singular, which the factorization reports.
        if (!Number.isFinite(ratio)) return { matrix, rowSums };
        aside.rowIndices.push(row);
        aside.colIndices.push(col);
        aside.values.push(ratio);
        if (sums) sums[row] -= values[entry];
      }
    }
  }
  const trimmed = {
    colIndices: kept.colIndices.subarray(0, count),
    values: kept.values.subarray(0, count),
  };
  return {
    matrix: { rows, cols: rows, rowStarts: kept.rowStarts, ...trimmed },
    rowSums: sums,
    aside: fromEntries({ rows, cols: rows, ...aside }),
  };
}

function leadsToDeadEnd({ rows, rowStarts, colIndices }: SparseMatrix, isDeadEnd: Uint8Array) {
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      if (isDeadEnd[colIndices[entry]] && colIndices[entry] !== row) return true;
    }
  }
  return false;
}

/** Turns a way to solve with the reduced matrix into one for the whole. */
export function withDeadEnds({ aside }: WithoutDeadEnds, substitute: Substitution): Substitution {
  if (!aside) return substitute;
  const less = (x: Float64Array, part: Float64Array) => x.map((value, at) => value - part[at]);
  return (b, transposed) => {
    if (!transposed) return substitute(less(b, multiply(aside, b)), false);
    const x = substitute(b, true);
    return less(x, multiplyTransposed(aside, x));
  };
}
