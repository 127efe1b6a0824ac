import type { Table } from "@vagile/core";
import { describeRow, isTextField, quote, readNumber, tableError } from "@vagile/core/internal";

/** A column of numbers, or columns of names and numbers; either may have a header. */
export function parseValuesTable(key: string, table: Table): number[] | Record<string, number> {
  const refuse = (fault: string) => tableError(table, key, fault);
  const rows = table.rows.map((fields) => fields.map((field) => field.trim()));
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
  if (width === 0 || width > 2) {
    throw refuse(
      `it has ${width} columns. Give one row for each state: a number, or a name and a number.`,
    );
  }
  const top = Number(isTextField(rows[0][width - 1] ?? ""));
  if (rows.length === top) throw refuse("there are no rows below the header. Add a state.");
  if (width === 2 && rows.every((row) => /^\d+(,\d+)?$/.test(row.join()))) {
    throw refuse(
      `its rows may be states with their numbers, or numbers with decimal commas. ` +
        `Add the header state,n, or write decimal points.`,
    );
  }
  const values = rows.slice(top).map((fields, row) => {
    const place = () => `${describeRow(table, row + top)}, column ${width}`;
    return readNumber(table, key, fields[width - 1] ?? "", place);
  });
  const names = rows.slice(top).map(([name]) => name);
  // R's write.csv numbers the rows of a plain vector from 1, under an empty corner.
  const isNumbering = top && !rows[0][0] && names.every((name, row) => name === `${row + 1}`);
  if (width === 1 || isNumbering) return values;
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw refuse(`it lists ${quote(name)} twice. Keep one row for each state.`);
    seen.add(name);
  }
  return Object.fromEntries(names.map((name, row) => [name, values[row]]));
}
