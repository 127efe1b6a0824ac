import { cellAt, cellCenter, InputError, type Grid } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { positionsOf } from "./cells.js";

export const CELL_COLUMNS = ["cell", "row", "col", "x", "y", "matrixRow", "matrixCol"];
const LINES_PER_BLOCK = 4096;

/** The table of a matrix's cells, in blocks. Matrix positions count from 1, as in Matrix Market. */
export function* cellTable(grid: Grid, from: Int32Array, to: Int32Array) {
  const [rowOf, colOf] = [positionsOf(from, grid), positionsOf(to, grid)];
  const describe = (cell: number) => {
    const { x, y } = cellCenter(grid, cell);
    const place = [cell, Math.floor(cell / grid.width), cell % grid.width, x, y];
    return [...place, rowOf[cell] + 1 || null, colOf[cell] + 1 || null];
  };
  for (const cells of [from, to.filter((cell) => rowOf[cell] < 0)]) {
    for (let first = 0; first < cells.length; first += LINES_PER_BLOCK) {
      yield Array.from(cells.subarray(first, first + LINES_PER_BLOCK), describe);
    }
  }
}

/** The cells of a matrix's rows and columns, from the text of its table. */
export function parseCellTable(text: string, grid: Grid): { from: number[]; to: number[] } {
  const refuse = (problem: string) => new InputError(`cells: ${problem}`, { key: "cells" });
  const lines = text.trim().split(/\r?\n/);
  const fieldsOf = (line: string) => line.replaceAll('"', "").split(",");
  const header = fieldsOf(lines[0]);
  const places = ["cell", "x", "y", "matrixRow", "matrixCol"].map((name) => {
    if (header.includes(name)) return header.indexOf(name);
    throw refuse(`there is no column "${name}" in ${quote(lines[0])}. Give the text of cells.csv.`);
  });
  const [from, to]: number[][] = [[], []];
  lines.slice(1).forEach((line, index) => {
    const fields = fieldsOf(line);
    const [cell, x, y, row, col] = places.map((place) => Number.parseFloat(fields[place]));
    if (cellAt(grid, x, y) !== cell) {
      throw refuse(
        `line ${index + 2} puts cell ${cell} at x ${x}, y ${y}, but habitat does not. ` +
          `Give the map that the matrix was built on.`,
      );
    }
    for (const [list, position] of [
      [from, row],
      [to, col],
    ] as const) {
      if (Number.isNaN(position)) continue;
      if (
        !Number.isInteger(position) ||
        position < 1 ||
        position >= lines.length ||
        position - 1 in list
      ) {
        throw refuse(`line ${index + 2} has the position ${position}. Use each from 1 up, once.`);
      }
      list[position - 1] = cell;
    }
  });
  return { from, to };
}
