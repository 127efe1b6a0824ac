import { InputError, type Table } from "@vagile/core";
import { describeMap, quote } from "@vagile/core/internal";

const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

const isNumber = (field: string) => DECIMAL.test(field);
const isChance = (field: string) => isNumber(field) && Number(field) >= 0 && Number(field) <= 1;

/** Gives the means to refuse a table, and to read its numbers. Rows and columns count from 1. */
function reader(key: string, table: Table) {
  const refuse = (fault: string) =>
    new InputError(`${describeMap(key, table)} ${fault}`, { key, file: table.file });
  const { rows } = table;
  if (rows.length === 0) throw refuse("is empty.");
  if (rows.every((row) => row.length === 1) && /[;\t]|\d +\d/.test(rows[rows.length - 1][0])) {
    throw refuse("is not separated by commas. Save it with commas, and points for decimals.");
  }
  function numberAt(row: number, col: number): number {
    const field = rows[row][col];
    if (isNumber(field)) return Number(field);
    throw refuse(
      `holds ${quote(field)} in row ${row + 1}, column ${col + 1}. Write a number there, even a 0.`,
    );
  }
  function checkWidth(width: number, firstRow: number): void {
    const odd = rows.findIndex((row, index) => index >= firstRow && row.length !== width);
    if (odd < 0) return;
    throw refuse(
      `has ${rows[odd].length} fields in row ${odd + 1}, where ${width} are expected. ` +
        `Give every row the same number.`,
    );
  }
  return { refuse, numberAt, checkWidth };
}

/** R's write.csv labels a matrix that has no names with V1, V2… and 1, 2… */
const isFiller = (across: readonly string[], down?: readonly string[]) =>
  across.every(
    (name, index) => name === `V${index + 1}` && (!down || down[index] === `${index + 1}`),
  );

/** A square matrix, with the names of all but its last state if its header or first column has any. */
export function parseMatrixTable(table: Table): { matrix: number[][]; names?: string[] } {
  const { refuse, numberAt, checkWidth } = reader("matrix", table);
  const { rows } = table;
  const width = rows[rows.length - 1].length;
  // Names may be numbers, so the shape decides, unless the would-be names could be chances.
  const hasBoth = rows.length === width && (!isNumber(rows[0][0]) || rows[0].length === width - 1);
  const hasHeader = hasBoth || (rows.length === width + 1 && !rows[0].every(isChance));
  const hasColumn = hasBoth || (width === rows.length + 1 && !rows.every(([one]) => isChance(one)));
  const [top, left] = [Number(hasHeader), Number(hasColumn)];
  const size = width - left;
  checkWidth(width, hasBoth && rows[0].length === size ? 1 : 0);
  if (rows.length - top !== size) {
    throw refuse(
      `has ${rows.length} rows and ${width} columns, but must be square. ` +
        `Give a row and a column for each state, the absorbing one last.`,
    );
  }
  const matrix = rows
    .slice(top)
    .map((fields, row) => fields.slice(left).map((_, col) => numberAt(row + top, col + left)));
  const across = hasHeader ? rows[0].slice(-size, -1).map((name) => name.trim()) : undefined;
  const down = hasColumn ? rows.slice(top, -1).map(([name]) => name.trim()) : undefined;
  if (across && isFiller(across, down)) return { matrix };
  const clash = across && down ? across.findIndex((name, index) => name !== down[index]) : -1;
  if (clash >= 0) {
    throw refuse(
      `names a state ${quote(across?.[clash])} in its header, but ${quote(down?.[clash])} in its ` +
        `first column. Give rows and columns the same names in the same order.`,
    );
  }
  return { matrix, names: across ?? down };
}

/** A column of numbers, or columns of names and numbers; either may have a header. */
export function parseValuesTable(key: string, table: Table): number[] | Record<string, number> {
  const { refuse, numberAt, checkWidth } = reader(key, table);
  const { rows } = table;
  const width = rows[0].length;
  if (width > 2) {
    throw refuse(
      `has ${width} columns. Give one row for each state: a number, or a name and a number.`,
    );
  }
  checkWidth(width, 0);
  const top = isNumber(rows[0][width - 1]) ? 0 : 1;
  const values = rows.slice(top).map((_, row) => numberAt(row + top, width - 1));
  if (width === 1) return values;
  const names = rows.slice(top).map(([name]) => name.trim());
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw refuse(`lists ${quote(name)} twice. Keep one row for each state.`);
    seen.add(name);
  }
  return Object.fromEntries(names.map((name, row) => [name, values[row]]));
}
