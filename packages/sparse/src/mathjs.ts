import { InputError } from "@vagile/core";
import { isRecord, quote } from "@vagile/core/internal";
import { fromDense, fromEntries } from "./build.js";
import type { SparseMatrix } from "./matrix.js";
import { transpose } from "./reshape.js";

/** The part of a mathjs matrix that {@link fromMathjs} uses. */
export interface MathjsMatrix {
  size(): number[];
  toJSON(): unknown;
}

/** The part of mathjs that {@link toMathjs} uses. */
export interface MathjsLibrary<Matrix> {
  sparse(): Matrix;
}

/** What mathjs serialises: compressed columns, without values for a pattern, or else rows. */
type Serialized =
  | { mathjs: "SparseMatrix"; index: number[]; ptr: number[]; values?: number[] | null }
  | { mathjs: "DenseMatrix"; data: number[][] };

/** Copies a two-dimensional mathjs matrix of plain numbers, sparse or dense. */
export function fromMathjs(matrix: MathjsMatrix): SparseMatrix {
  const key = "matrix";
  if (
    !isRecord(matrix) ||
    typeof matrix.size !== "function" ||
    typeof matrix.toJSON !== "function"
  ) {
    throw new InputError(
      `${key} must be a mathjs matrix, got ${quote(matrix)}. For a list of rows, use fromDense.`,
      { key },
    );
  }
  const size = matrix.size();
  if (size.length !== 2) {
    throw new InputError(
      `${key} must have two dimensions, got size ${quote(size)}. Reshape it first.`,
      { key },
    );
  }
  const [rows, cols] = size;
  const json = matrix.toJSON() as Serialized;
  if (json.mathjs === "DenseMatrix") return { ...fromDense(json.data), cols };
  const colIndices = new Int32Array(json.index.length);
  for (let col = 0; col < cols; col++) colIndices.fill(col, json.ptr[col], json.ptr[col + 1]);
  const values = json.values ?? json.index.map(() => 1);
  return fromEntries({ rows, cols, rowIndices: json.index, colIndices, values });
}

/**
 * Copies a matrix into a mathjs sparse matrix.
 * @param math - mathjs itself, or an instance from its `create`.
 */
export function toMathjs<Matrix extends MathjsMatrix>(
  matrix: SparseMatrix,
  math: MathjsLibrary<Matrix>,
): Matrix {
  if (!isRecord(math) || typeof math.sparse !== "function") {
    throw new InputError(
      `math must be mathjs, got ${quote(math)}. Pass the result of import * as math from "mathjs".`,
      { key: "math" },
    );
  }
  const byColumn = transpose(matrix);
  // mathjs takes compressed columns only through its class, which its types do not declare.
  const type = math.sparse().constructor as new (data: object) => Matrix;
  return new type({
    values: Array.from(byColumn.values),
    index: Array.from(byColumn.colIndices),
    ptr: Array.from(byColumn.rowStarts),
    size: [matrix.rows, matrix.cols],
  });
}
