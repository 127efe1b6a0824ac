import { InputError, type Table } from "@vagile/core";
import { describeMap, quote } from "@vagile/core/internal";
import { isReordering, positionNames } from "./names.js";

/** A matrix as it was given: neither its size nor its names are checked yet. */
export interface GivenMatrix {
  readonly file?: string;
  readonly rows: readonly (readonly number[])[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}

const isMissing = (field: string) => /^(|NA|NaN)$/i.test(field);
const isNumber = (field: string) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(field);
const isText = (field: string) => !isMissing(field) && !isNumber(field);

/** R labels the rows of a matrix without names 1, 2, … and its columns V1, V2, … or X1, X2, … */
const isNumbering = (labels: readonly string[]) =>
  labels.every((label, index) => label.replace(/^[VX]/, "") === `${index + 1}`);

/** Tells names from numbers. `species` settles it where the names are themselves numbers. */
export function parseTable(table: Table, species: readonly string[] | undefined): GivenMatrix {
  const { file } = table;
  const refuse = (fault: string) =>
    new InputError(`${describeMap("interactions", table)} ${fault}`, { key: "interactions", file });
  const lines = table.rows.map((row) => row.map((field) => field.trim()));
  if (lines.every((line) => line.length < 2)) {
    throw refuse("has fewer than two columns. Give a column per species, separated by commas.");
  }
  const areSpecies = (labels: string[]) =>
    isReordering(labels, species ?? []) ||
    isReordering(labels, positionNames(species?.length ?? labels.length));
  const areNames = (labels: string[]) => labels.every(isText) || areSpecies(labels);

  const lastFields = lines[0].slice(1 - lines.length);
  // Without a header, the first field is on the diagonal, so 0 or NA there rules one out.
  const startsWithValue = /^(0|NA)$/.test(lines[0][0]);
  const hasHeader =
    (lines[0].length > 1 && lines[0].slice(1).every(isText)) ||
    (!startsWithValue && lastFields.length > 1 && areNames(lastFields));
  const body = lines.slice(hasHeader ? 1 : 0);
  const firstFields = body.map(([first]) => first);
  const skipped = areNames(firstFields) ? 1 : 0;
  const rows = body.map((line, row) =>
    line.slice(skipped).map((field, col) => {
      if (isMissing(field)) return 0;
      if (isNumber(field) && Number.isFinite(Number(field))) return Number(field);
      throw refuse(
        `has ${quote(field)} in row ${row + (hasHeader ? 2 : 1)}, column ${col + skipped + 1}. ` +
          `Give a number with a decimal point, NA or nothing, and separate fields by commas.`,
      );
    }),
  );
  // R's write.table leaves out the corner above the row names.
  const hasCorner = skipped > 0 && lines[0].length === body.at(0)?.length;
  const named = (labels: string[]) =>
    isNumbering(labels) && !isReordering(labels, species ?? []) ? undefined : labels;
  const columnNames = hasHeader ? named(lines[0].slice(hasCorner ? 1 : 0)) : undefined;
  const rowNames = skipped > 0 ? named(firstFields) : undefined;
  return { file, rows, rowNames, columnNames };
}
