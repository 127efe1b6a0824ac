import { InputError, type Raster } from "@vagile/core";
import { quote, validate } from "@vagile/core/internal";
import { formatMatrixMarket, fromEntries, parseMatrixMarket } from "@vagile/sparse";
import * as z from "zod";
import { CELL_COLUMNS, cellTable, parseCellTable } from "./cell-table.js";
import { readFromTo, readHabitat } from "./cells.js";
import { checkMigrationMatrix } from "./check-matrix.js";
import { cellKeys, given } from "./keys.js";
import type { Cells, MigrationMatrix } from "./types.js";

/** The texts of `matrix.mtx` and `cells.csv`, in chunks to write or join. */
export interface MigrationFiles {
  readonly matrix: Iterable<string>;
  readonly cells: Iterable<string>;
}

/** Options of {@link parseMigration}. */
export interface ParseMigrationOptions {
  /** Matrix Market text, or landsim's table with the header `"row" "col" "value"`. */
  matrix: string;
  /** The map that the matrix was built on. */
  habitat: Raster;
  /** The text of `cells.csv`, in place of `from` and `to`. */
  cells?: string;
  /** Default: the cells with data. */
  from?: Cells;
  /** Default: `from`. */
  to?: Cells;
}

/** A matrix in Matrix Market form, with the table that says which cell each row and column is. */
export function formatMigration(options: { matrix: MigrationMatrix }): MigrationFiles {
  const { matrix } = validate(z.strictObject({ matrix: given<MigrationMatrix>() }), options);
  checkMigrationMatrix(matrix);
  const cells = {
    *[Symbol.iterator]() {
      yield `${CELL_COLUMNS.join(",")}\n`;
      for (const block of cellTable(matrix.grid, matrix.from, matrix.to)) {
        yield block.map((line) => `${line.map((field) => field ?? "NA").join(",")}\n`).join("");
      }
    },
  };
  return { matrix: formatMatrixMarket(matrix), cells };
}

const TRIPLET_HEADER = /^\s*"?row"?[\s,;]+"?col"?[\s,;]+"?value"?\s/;

/** landsim's table does not hold its own shape. */
function parseTriplets(text: string, rows: number, cols: number) {
  const lines = text.trim().split(/\r?\n/).slice(1);
  const [rowIndices, colIndices] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  const values = new Float64Array(lines.length);
  const within = (position: number, size: number) =>
    Number.isInteger(position) && position >= 1 && position <= size;
  lines.forEach((line, at) => {
    const fields = line
      .trim()
      .split(/[\s,;]+/)
      .map(Number);
    const [row, col, value] = fields;
    if (
      fields.length !== 3 ||
      !within(row, rows) ||
      !within(col, cols) ||
      !Number.isFinite(value)
    ) {
      throw new InputError(
        `matrix: line ${at + 2} must hold a row from 1 to ${rows}, a column from 1 to ${cols} and ` +
          `a value, got ${quote(line)}. Give the from and to that the matrix was built with.`,
        { key: "matrix" },
      );
    }
    [rowIndices[at], colIndices[at], values[at]] = [row - 1, col - 1, value];
  });
  return fromEntries({ rows, cols, rowIndices, colIndices, values });
}

/** Reads a matrix from text, and ties its rows and columns to the cells of a map. */
export function parseMigration(options: ParseMigrationOptions): MigrationMatrix {
  const texts = { matrix: z.string(), cells: z.string().optional() };
  const schema = z.strictObject({ habitat: given<Raster>(), ...texts, ...cellKeys() });
  const keys = validate(schema, options);
  if (keys.cells !== undefined && (keys.from ?? keys.to)) {
    throw new InputError("cells gives from and to. Remove it, or them.", { key: "cells" });
  }
  const map = readHabitat(keys.habitat);
  const listed = keys.cells === undefined ? keys : parseCellTable(keys.cells, map.grid);
  const { from, to } = readFromTo(listed, map, map.valid);
  const matrix = TRIPLET_HEADER.test(keys.matrix)
    ? parseTriplets(keys.matrix, from.length, to.length)
    : parseMatrixMarket(keys.matrix);
  if (matrix.rows === from.length && matrix.cols === to.length) {
    return { ...matrix, grid: map.grid, from, to };
  }
  throw new InputError(
    `matrix has ${matrix.rows} rows and ${matrix.cols} columns, but there are ${from.length} ` +
      `sources and ${to.length} destinations. Give its cells, or the from and to it was built with.`,
    { key: "matrix" },
  );
}
