import type { Table } from "@vagile/core";
import { readNamedMatrix } from "@vagile/core/internal";
import { isReordering, positionNames } from "./names.js";

/** A matrix as it was given: neither its size nor its names are checked yet. */
export interface GivenMatrix {
  readonly file?: string;
  readonly rows: readonly (readonly number[])[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}

/** R labels the rows of a matrix without names 1, 2, … and its columns V1, V2, … or X1, X2, … */
const isNumbering = (labels: readonly string[]) =>
  labels.every((label, index) => label.replace(/^[VX]/, "") === `${index + 1}`);

/** Tells names from numbers. `species` settles it where the names are themselves numbers. */
export function parseTable(table: Table, species: readonly string[] | undefined): GivenMatrix {
  const areNames = (labels: string[]) =>
    isReordering(labels, species ?? []) ||
    isReordering(labels, positionNames(species?.length ?? labels.length));
  const rules = { missing: 0, areNames, names: species };
  const { rows, rowNames, columnNames } = readNamedMatrix(table, "interactions", rules);
  const named = (labels?: string[]) =>
    labels && isNumbering(labels) && !isReordering(labels, species ?? []) ? undefined : labels;
  return { file: table.file, rows, rowNames: named(rowNames), columnNames: named(columnNames) };
}
