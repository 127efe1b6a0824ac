import { InputError } from "@vagile/core";
import { offerChoices, quote } from "@vagile/core/internal";
import * as z from "zod";

/** A table's row, by column name. Numbers may be text, as in a CSV file; null and NA are missing. */
export type Row = Readonly<Record<string, string | number | null | undefined>>;

export const rowsKey = z.custom<readonly Row[]>(
  (rows) => Array.isArray(rows) && rows.every((row) => typeof row === "object" && row !== null),
  "must be a list of objects, one for each row",
);

export const labelsKey = z.record(z.string(), z.string()).default({});

/** What an axis or a legend calls a column. */
export const labelOf = (labels: Readonly<Record<string, string>>, column: string) =>
  Object.hasOwn(labels, column) ? labels[column] : column;

export function checkColumns(rows: readonly Row[], names: readonly (string | undefined)[]): void {
  for (const name of names) {
    if (name === undefined || rows.length === 0) continue;
    if (rows.some((row) => Object.hasOwn(row, name))) continue;
    const choices = offerChoices(name, Object.keys(rows[0]));
    throw new InputError(`The table has no column "${name}". ${choices}`);
  }
}

/** NaN for what cannot be drawn: missing and infinite values. */
export function numberIn(row: Row, column: string): number {
  const field = row[column] ?? NaN;
  if (typeof field === "number") return Number.isFinite(field) ? field : NaN;
  if (/^\s*(NA|NaN|-?Inf)?\s*$/.test(field)) return NaN;
  if (Number.isFinite(Number(field))) return Number(field);
  throw new InputError(
    `The column "${column}" holds ${quote(field)}, which is not a number. Choose a column of numbers.`,
  );
}

/** The rows of each value of a column, in the order that the values first appear. */
export function groupRows(rows: readonly Row[], column?: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = column === undefined ? "" : String(row[column] ?? "NA");
    const group = groups.get(name);
    if (group) group.push(row);
    else groups.set(name, [row]);
  }
  return groups;
}
