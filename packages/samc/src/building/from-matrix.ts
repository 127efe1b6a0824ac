import { InputError } from "@vagile/core";
import { quote, sharedArray, tidy } from "@vagile/core/internal";
import type { SparseMatrix } from "@vagile/sparse";
import { describeState, type ChainData, type States } from "../chain.js";
import { flattenRows, isRows } from "../layers.js";
import type { MatrixChainOptions } from "../options.js";
import { withoutTable } from "./matrix-table.js";
import { allocateSystem, trimSystem } from "./system.js";

/** How far from 1 a row's sum may be. */
const SUM_TOLERANCE = 1.5e-8;

const refuse = (message: string, key = "matrix") => new InputError(message, { key });

/** The chain of P = [[Q, a], [0, 1]]. */
export async function fromMatrix(given: MatrixChainOptions): Promise<Omit<ChainData, "causes">> {
  const options = withoutTable(given);
  const matrix = await readMatrix(options.matrix);
  const size = matrix.rows - 1;
  const states = { size, names: options.names && readNames(options.names, size) };
  for (let row = 0; row <= size; row++) checkRow(matrix, row, states);
  const { absorption, ...moves } = splitMatrix(matrix);
  return { ...states, moves, absorption, rowSums: absorption };
}

async function readMatrix(given: unknown): Promise<SparseMatrix> {
  const matrix = isRows(given) ? compressRows(given) : await readSparse(given);
  if (matrix.rows === matrix.cols && matrix.rows >= 2) return matrix;
  throw refuse(
    `matrix must be square, with a transient state or more and then the absorbing one, ` +
      `got ${matrix.rows} rows and ${matrix.cols} columns.`,
  );
}

async function readSparse(given: unknown): Promise<SparseMatrix> {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw refuse(`matrix must be rows of numbers or a sparse matrix, got ${quote(given)}.`);
  }
  const { checkMatrix } = await import("@vagile/sparse");
  const matrix = given as SparseMatrix;
  checkMatrix(matrix, "matrix");
  return matrix;
}

/** Keeps NaN, so that `checkRow` can name its state. */
function compressRows(rows: readonly unknown[][]): SparseMatrix {
  const dense = flattenRows("matrix", rows);
  const cols = rows[0].length;
  const values = dense.filter((value) => value !== 0);
  const rowStarts = new Int32Array(rows.length + 1);
  const colIndices = new Int32Array(values.length);
  let entry = 0;
  dense.forEach((value, index) => {
    if (value !== 0) colIndices[entry++] = index % cols;
    rowStarts[Math.floor(index / cols) + 1] = entry;
  });
  return { rows: rows.length, cols, rowStarts, colIndices, values };
}

function readNames(names: readonly string[], size: number): string[] {
  if (names.length !== size && names.length !== size + 1) {
    throw refuse(
      `names needs one name for each of the ${size} transient states, got ${names.length}.`,
      "names",
    );
  }
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw refuse(`names holds ${quote(name)} twice. Give each state its own name.`, "names");
    }
    seen.add(name);
  }
  return names.slice(0, size);
}

function checkRow({ rowStarts, colIndices, values }: SparseMatrix, row: number, states: States) {
  const label = (state: number) =>
    state === states.size ? "the absorbing state" : describeState(states, state);
  let sum = 0;
  for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
    const value = values[entry];
    if (!(value >= 0 && value <= 1 + SUM_TOLERANCE)) {
      throw refuse(
        `matrix must hold probabilities from 0 to 1, got ${value} ` +
          `from ${label(row)} to ${label(colIndices[entry])}.`,
      );
    }
    if (row === states.size && colIndices[entry] !== row && value > 0) {
      throw refuse(
        `The last row of matrix must be 0 … 0 1, but it has ${value} for ` +
          `${label(colIndices[entry])}. Put the absorbing state last.`,
      );
    }
    sum += value;
  }
  if (Math.abs(sum - 1) <= SUM_TOLERANCE) return;
  throw refuse(
    `Each row of matrix must add up to 1, but that of ${label(row)} gives ${tidy(sum)}. ` +
      `A row holds the chances of leaving one state; divide it by its sum if it was rounded.`,
  );
}

function splitMatrix({ rows, rowStarts, colIndices, values }: SparseMatrix) {
  const size = rows - 1;
  const system = allocateSystem(size, rowStarts[size] + size);
  const stay = sharedArray(Float64Array, size);
  const absorption = new Float64Array(size);
  let next = 0;
  for (let state = 0; state < size; state++) {
    let diagonal = -1;
    let leaving = 0;
    for (let entry = rowStarts[state]; entry < rowStarts[state + 1]; entry++) {
      const to = colIndices[entry];
      if (diagonal < 0 && to >= state) diagonal = next++;
      if (to === state) {
        stay[state] = values[entry];
        continue;
      }
      leaving += values[entry];
      if (to === size) absorption[state] = values[entry];
      else {
        system.colIndices[next] = to;
        system.values[next++] = -values[entry];
      }
    }
    if (diagonal < 0) diagonal = next++;
    system.colIndices[diagonal] = state;
    system.values[diagonal] = leaving;
    system.rowStarts[state + 1] = next;
  }
  return { system: trimSystem(system), stay, absorption };
}
