import { InputError, type Raster } from "@vagile/core";
import { describeCell, tidy, validate } from "@vagile/core/internal";
import { slice, type SparseMatrix } from "@vagile/sparse";
import * as z from "zod";
import { positionsOf } from "./cells.js";
import { checkMigrationMatrix } from "./check-matrix.js";
import { given } from "./keys.js";
import { readAmounts } from "./population.js";
import type { MigrationMatrix } from "./types.js";

/** A row within this of 1 loses nothing: the difference is rounding. */
const ROUNDING = 1e-12;

/** Options of {@link absorbingChainMatrix}. */
export interface AbsorbingChainOptions {
  /** Each of its sources must also be a destination. Moves to other cells are absorbed. */
  matrix: MigrationMatrix;
  /** The chance of dying in a cell before each move: a map or a number, 0 by default. */
  absorption?: Raster | number;
}

function readAbsorption({ grid, from }: MigrationMatrix, absorption: Raster | number) {
  const key = "absorption";
  const bands =
    typeof absorption === "number" ? [] : readAmounts(key, absorption, { key: "matrix", grid });
  if (bands.length > 1) {
    throw new InputError(`${key} has ${bands.length} bands, but one is needed.`, { key });
  }
  return Float64Array.from(from, (cell) => {
    const chance = typeof absorption === "number" ? absorption : bands[0][cell];
    if (chance >= 0 && chance <= 1) return chance;
    const found = `${chance} at ${describeCell(grid, cell)}`;
    throw new InputError(`${key} must be from 0 to 1 at every source, got ${found}.`, { key });
  });
}

/** The moves between sources, with the columns in the order of the rows. */
function betweenSources(matrix: MigrationMatrix): SparseMatrix {
  const { grid, from, to } = matrix;
  if (from.length === to.length && from.every((cell, at) => cell === to[at])) return matrix;
  const positions = positionsOf(to, grid);
  const missing = from.find((cell) => positions[cell] < 0);
  if (missing === undefined) return slice(matrix, { cols: from.map((cell) => positions[cell]) });
  throw new InputError(
    `matrix has a row but no column for ${describeCell(grid, missing)}. Build it without to.`,
    { key: "matrix" },
  );
}

/**
 * The transition matrix P of an absorbing Markov chain, as `@vagile/samc` takes it. State i is the
 * cell `matrix.from[i]`, and one last state absorbs whoever dies or is lost.
 */
export function absorbingChainMatrix(options: AbsorbingChainOptions): SparseMatrix {
  const schema = z.strictObject({
    matrix: given<MigrationMatrix>(),
    absorption: given<Raster | number>().default(0),
  });
  const { matrix, absorption } = validate(schema, options);
  checkMigrationMatrix(matrix);
  const dying = readAbsorption(matrix, absorption);
  const moves = betweenSources(matrix);
  const last = moves.rows;
  const rowStarts = new Int32Array(last + 2);
  const colIndices = new Int32Array(moves.values.length + last + 1);
  const values = new Float64Array(colIndices.length);
  let count = 0;
  const add = (col: number, value: number) => {
    if (value === 0) return;
    colIndices[count] = col;
    values[count++] = value;
  };
  for (let row = 0; row < last; row++) {
    let moved = 0;
    for (let at = moves.rowStarts[row]; at < moves.rowStarts[row + 1]; at++) {
      moved += moves.values[at];
      add(moves.colIndices[at], moves.values[at] * (1 - dying[row]));
    }
    if (moved > 1 + ROUNDING) {
      throw new InputError(
        `matrix: the row of ${describeCell(matrix.grid, matrix.from[row])} adds up to ${tidy(moved)}, ` +
          `so it does not hold chances. Build it with normalize at most 1.`,
        { key: "matrix" },
      );
    }
    const lost = moved < 1 - ROUNDING ? 1 - moved : 0;
    add(last, dying[row] + (1 - dying[row]) * lost);
    rowStarts[row + 1] = count;
  }
  add(last, 1);
  rowStarts[last + 1] = count;
  const entries = { colIndices: colIndices.subarray(0, count), values: values.subarray(0, count) };
  return { rows: last + 1, cols: last + 1, rowStarts, ...entries };
}
