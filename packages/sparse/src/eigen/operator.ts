import { InputError } from "@vagile/core";
import { isRecord, quote } from "@vagile/core/internal";
import { checkMatrix } from "../check.js";
import type { SparseMatrix } from "../matrix.js";
import { multiply } from "../products.js";
import { entryAt } from "../symmetry.js";
import { createNoise, dot, norm } from "./vectors.js";

/** A symmetric matrix that is known only by its products. */
export interface SymmetricOperator {
  /** The number of rows, and of columns. */
  readonly size: number;
  /** Overwrites `out` with the product of the matrix and `x`, and leaves `x` as it is. */
  multiply(x: Float64Array, out: Float64Array): unknown;
}

const refuse = (problem: string) => new InputError(`matrix ${problem}`, { key: "matrix" });

function checkSymmetric(matrix: SparseMatrix): void {
  const { rows, cols, rowStarts, colIndices, values } = matrix;
  if (rows !== cols) throw refuse(`must be square, got ${rows} rows and ${cols} columns.`);
  for (let row = 0, at = 0; row < rows; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      const mirrorAt = entryAt(matrix, colIndices[at], row);
      const mirror = mirrorAt < 0 ? 0 : values[mirrorAt];
      if (Math.abs(values[at] - mirror) <= 1e-13 * Math.abs(mirror)) continue;
      throw refuse(
        `must be symmetric, but row ${row}, column ${colIndices[at]} holds ${values[at]} and ` +
          `its mirror image ${mirror}. Average the matrix with its transpose.`,
      );
    }
  }
}

/** Checks a matrix or an operator, and gives it as an operator. */
export function toOperator(matrix: SparseMatrix | SymmetricOperator): SymmetricOperator {
  if (isRecord(matrix) && "multiply" in matrix) {
    const given: Record<string, unknown> = matrix;
    const { size, multiply: product } = given;
    if (Number.isInteger(size) && typeof product === "function") return matrix as SymmetricOperator;
    throw refuse(
      `must have a whole number as size and a function as multiply, got ${quote(size)} and ${quote(product)}.`,
    );
  }
  const stored = matrix as SparseMatrix;
  checkMatrix(stored);
  checkSymmetric(stored);
  return { size: stored.rows, multiply: (x, out) => multiply(stored, x, out) };
}

/** Refuses an operator whose products are not symmetric, or cannot be squared. */
export function probeOperator(operator: SymmetricOperator): void {
  const [x, y, product] = [0, 1, 2].map(() => new Float64Array(operator.size));
  [x, y].forEach(createNoise());
  operator.multiply(x, product);
  const [oneWay, length] = [dot(y, product), norm(product)];
  if (!(length < 1e120) || (length < 1e-120 && product.some((value) => value !== 0))) {
    throw refuse(
      `must give finite products from 1e-120 to 1e120 long, got ${length}. Check or rescale its entries.`,
    );
  }
  operator.multiply(y, product);
  const otherWay = dot(x, product);
  if (Math.abs(oneWay - otherWay) <= 1e-9 * (length + norm(product)) * norm(x)) return;
  throw refuse(
    `must be symmetric, but y·Ax is ${oneWay} and x·Ay is ${otherWay} for two trial vectors. ` +
      `Check that multiply overwrites all of out.`,
  );
}
