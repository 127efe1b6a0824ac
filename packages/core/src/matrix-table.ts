import { quote } from "./errors.js";
import type { Table } from "./plugins/model.js";
import { describeRow, isMissingField, isTextField } from "./table-fields.js";
import { readNumber, tableError } from "./table-fields.js";

/** A square matrix, with the labels that its table has. */
export interface NamedMatrix {
  readonly rows: number[][];
  readonly rowNames?: string[];
  readonly columnNames?: string[];
}

interface MatrixRules {
  /** What an empty or NA field counts as. Without it, one is refused. */
  readonly missing?: number;
  /** Whether labels that are not all text are names all the same. */
  readonly areNames: (labels: string[]) => boolean;
  /** The names to expect. A label that differs only in case or punctuation becomes that name. */
  readonly names?: readonly string[];
}

type Rows = readonly string[][];
/** How many rows and columns of labels there are. */
type Margins = readonly [top: number, left: number];
const MARGINS: readonly Margins[] = [
  [1, 1],
  [0, 0],
  [1, 0],
  [0, 1],
];

const filledWidth = (fields: readonly string[]) => fields.findLastIndex(Boolean) + 1;
const areText = (labels: readonly string[]) => labels.length > 0 && labels.every(isTextField);

/** R's write.table leaves out the corner above the row names. */
function headerOf([first]: Rows, size: number, left: number): string[] {
  const labels = first.slice(0, filledWidth(first));
  return labels.length > size ? labels.slice(left) : labels;
}

const isMisfit = (fields: readonly string[], width: number) =>
  fields.length < width || filledWidth(fields) > width;

function marginsOfText(rows: Rows): Margins {
  const top = Number(areText(rows[0].slice(1, filledWidth(rows[0]))));
  return [top, Number(areText(rows.slice(top).map(([first]) => first)))];
}

/** Names may be numbers, so the margins are those that leave a square. */
function findMargins(rows: Rows, { areNames }: MatrixRules): Margins {
  const least = marginsOfText(rows);
  const areLabels = (labels: string[]) =>
    labels.every(Boolean) && (areText(labels) || areNames(labels));
  const fits = ([top, left]: Margins) => {
    const body = rows.slice(top);
    const size = body.length;
    if (size === 0 || top < least[0] || left < least[1]) return false;
    if (body.some((fields) => isMisfit(fields, size + left))) return false;
    if (left && !areLabels(body.map(([first]) => first))) return false;
    if (!top) return true;
    const header = headerOf(rows, size, left);
    const corner = filledWidth(rows[0]) > size ? rows[0][0] : "";
    return header.length === size && areLabels(header) && (!corner || isTextField(corner));
  };
  return MARGINS.find(fits) ?? least;
}

/** R turns the spaces of a column's name into dots. */
function respell(labels: string[] | undefined, names: readonly string[] = []) {
  const fold = (name: string) =>
    name
      .normalize("NFC")
      .toLowerCase()
      .replace(/[\s._-]+/g, " ");
  const exact = new Set(names);
  const byFold = new Map<string, string | undefined>();
  for (const name of names) byFold.set(fold(name), byFold.has(fold(name)) ? undefined : name);
  return labels?.map((label) => (exact.has(label) ? label : (byFold.get(fold(label)) ?? label)));
}

/** Reads a square matrix that may have names above it, beside it, or both. */
export function readNamedMatrix(table: Table, key: string, rules: MatrixRules): NamedMatrix {
  const trimmed = table.rows.map((fields) => fields.map((field) => field.trim()));
  if (trimmed.length === 0) throw tableError(table, key, "it is empty. Give a square of numbers.");
  const isIndented = trimmed.every((fields) => !fields[0] && filledWidth(fields) > 0);
  const indent = Number(isIndented && trimmed.some((row) => filledWidth(row) > trimmed.length));
  const rows = indent ? trimmed.map((fields) => fields.slice(1)) : trimmed;
  const [top, left] = findMargins(rows, rules);
  const body = rows.slice(top);
  const size = body.length;
  const odd = body.findIndex((fields) => isMisfit(fields, size + left));
  const header = top ? headerOf(rows, size, left) : undefined;
  if (odd >= 0 || (header && header.length !== size)) {
    const found =
      odd < 0
        ? `${header?.length ?? 0} names in its header`
        : `${body[odd].length - left} values in ${describeRow(table, odd + top)}`;
    const fault = `it has ${size} rows of values and ${found}, but must be square.`;
    const remedy = "Part the fields by commas, semicolons or tabs, and put a value in every row.";
    throw tableError(table, key, `${fault} ${remedy}`);
  }
  const values = body.map((fields, row) =>
    fields.slice(left, left + size).map((field, col) => {
      if (rules.missing !== undefined && isMissingField(field)) return rules.missing;
      const place = () => `${describeRow(table, row + top)}, column ${col + left + indent + 1}`;
      return readNumber(table, key, field, place);
    }),
  );
  const rowNames = respell(left ? body.map(([first]) => first) : undefined, rules.names);
  const columnNames = respell(header, rules.names ?? rowNames);
  for (const names of [rowNames ?? [], columnNames ?? []]) {
    const seen = new Set<string>();
    const repeated = names.find((name) => seen.size === seen.add(name).size);
    if (repeated) throw tableError(table, key, `${quote(repeated)} is named twice. Rename one.`);
  }
  return { rows: values, rowNames, columnNames };
}
