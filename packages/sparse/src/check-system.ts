import { InputError } from "@vagile/core";
import { checkOptionNames, quote } from "@vagile/core/internal";
import { checkMatrix } from "./check.js";
import type { SparseMatrix } from "./matrix.js";
import type { GridLayout, SystemOptions } from "./solver.js";

const SYSTEM_KEYS = ["rowSums", "signal", "onProgress", "threads"];

/** Refuses a matrix that cannot be solved with, or options that do not fit it. */
export function checkSystem(matrix: SparseMatrix, options: SystemOptions, ownKeys: string[]): void {
  checkOptionNames("The solver", options, [...ownKeys, ...SYSTEM_KEYS]);
  checkMatrix(matrix);
  if (matrix.rows !== matrix.cols) {
    throw new InputError(
      `matrix must be square to be solved with, but has ${matrix.rows} rows and ${matrix.cols} columns.`,
      { key: "matrix" },
    );
  }
  if (options.grid) checkLayout(options.grid, matrix.rows);
  if (options.rowSums) checkRowSums(matrix, toVector("rowSums", options.rowSums, matrix.rows));
}

/** A checked vector with a finite value for each unknown; not a copy if it need not be. */
export function toVector(key: string, given: ArrayLike<number>, length: number): Float64Array {
  const count = (given as ArrayLike<number> | undefined)?.length;
  if (count !== length) {
    throw new InputError(
      `${key} must have ${length} values, one for each row, got ${quote(count)}.`,
      { key },
    );
  }
  for (let at = 0; at < length; at++) {
    if (Number.isFinite(given[at])) continue;
    throw new InputError(`${key}[${at}] must be a finite number, got ${quote(given[at])}.`, {
      key,
    });
  }
  return given instanceof Float64Array ? given : Float64Array.from(given);
}

function checkLayout({ width, height, cells }: GridLayout, unknowns: number): void {
  const isSize = (side: number) => Number.isInteger(side) && side > 0;
  const fits = isSize(width) && isSize(height) && cells instanceof Int32Array;
  if (fits && cells.length === unknowns && cells.every((at) => at >= 0 && at < width * height)) {
    return;
  }
  throw new InputError(
    `grid needs a whole width and height (got ${quote(width)} and ${quote(height)}), and in cells ` +
      `an Int32Array with a cell of that grid for each of the ${unknowns} unknowns.`,
    { key: "grid" },
  );
}

function checkRowSums({ rows, rowStarts, colIndices, values }: SparseMatrix, sums: Float64Array) {
  for (let row = 0; row < rows; row++) {
    let [diagonal, others, signsFit] = [0, 0, sums[row] >= 0];
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      if (colIndices[entry] === row) diagonal = values[entry];
      else if (values[entry] <= 0) others += values[entry];
      else signsFit = false;
    }
    if (signsFit && Math.abs(diagonal + others - sums[row]) <= 1e-12 * diagonal) continue;
    const fault = signsFit
      ? `the row sums to ${diagonal + others}`
      : "it needs a sum of 0 or more and no positive entry off the diagonal";
    throw new InputError(
      `rowSums[${row}] is ${sums[row]}, but ${fault}. Correct it, or leave rowSums out.`,
      { key: "rowSums" },
    );
  }
}
