import type { TableOutput } from "@vagile/core";
import type { OpenOutput, OutputFile } from "./store.js";
import { bufferText } from "./text.js";

type Field = string | number | null;
type Row = readonly Field[];

const STARTS_FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const PLAIN_NUMBER = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;
// Semicolons and tabs part fields in some spreadsheets, and a bare NA is a missing value.
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^(NA)?$/;

/** Missing values and infinities are spelt as R reads them. */
function formatField(field: Field | undefined): string {
  if (typeof field === "string") return formatText(field);
  if (field === null || field === undefined || Number.isNaN(field)) return "NA";
  return Math.abs(field) === Infinity ? (field > 0 ? "Inf" : "-Inf") : String(field);
}

function formatText(text: string): string {
  const inert = STARTS_FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const formatRow = (row: Row) => `${row.map(formatField).join(",")}\n`;

export function openTable(
  file: string,
  target: OutputFile,
  { title, columns, curves, points, population }: TableOutput,
): OpenOutput<[readonly Row[]]> {
  const buffer = bufferText(target, formatRow(columns));
  let count = 0;
  return {
    async write(rows) {
      const misfit = rows.find((row) => row.length !== columns.length);
      if (misfit) {
        throw new Error(
          `${file} has ${columns.length} columns, but the model wrote a row of ${misfit.length}.`,
        );
      }
      count += rows.length;
      await buffer.append(rows.map(formatRow).join(""));
    },
    async close() {
      await buffer.close();
      const plots = { ...(curves && { curves }), ...(points && { points }) };
      return {
        file,
        kind: "table",
        title,
        columns,
        ...plots,
        ...(population && { population }),
        rows: count,
      };
    },
  };
}
