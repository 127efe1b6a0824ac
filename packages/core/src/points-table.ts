import { InputError, quote } from "./errors.js";
import type { Table } from "./plugins/model.js";
import { describeMap } from "./raster.js";

/** One row of a table of points. */
export interface TablePoint {
  readonly x: number;
  readonly y: number;
  /** Present when the table has a column of steps. */
  readonly time?: number;
  /** Counted from 1, below the header. */
  readonly row: number;
}

/** Where a table has both, as exports from a GIS often do, x and y win over degrees. */
const HEADERS = {
  x: [["x"], ["lon", "long", "longitude"]],
  y: [["y"], ["lat", "latitude"]],
  time: [["time", "time_step"]],
};
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MISSING = /^(na|nan|null|)$/i;

type Refuse = (fault: string) => InputError;

function findColumn(header: readonly string[], of: keyof typeof HEADERS, refuse: Refuse) {
  for (const names of HEADERS[of]) {
    const found = header.flatMap((name, index) =>
      names.includes(name.toLowerCase()) ? index : [],
    );
    if (found.length > 1) {
      const both = found.map((index) => quote(header[index])).join(" and ");
      throw refuse(`the columns ${both} each give ${of}. Keep one.`);
    }
    if (found.length === 1) return found[0];
  }
  return undefined;
}

/**
 * Reads points by their columns' names, and drops the other columns.
 * @param options - `time: false` treats a column of steps as any other.
 */
export function readPoints(table: Table, key: string, { time = true } = {}): TablePoint[] {
  const refuse: Refuse = (fault) =>
    new InputError(`${describeMap(key, table)}: ${fault}`, { key, file: table.file });
  const [header = [], ...rows] = table.rows.map((fields) => fields.map((field) => field.trim()));
  const [xColumn, yColumn] = (["x", "y"] as const).map((of) => {
    const column = findColumn(header, of, refuse);
    if (column !== undefined) return column;
    throw refuse(
      `no column gives ${of}; the header is ${quote(header)}. ` +
        `Name one of its columns ${HEADERS[of].flat().join(" or ")}.`,
    );
  });
  const timeColumn = time ? findColumn(header, "time", refuse) : undefined;
  const filled = rows.filter((fields) => fields.some(Boolean));
  if (filled.length === 0) throw refuse("there are no rows below the header. Add a point.");
  // R's write.table gives row names no header. An empty last field is only a trailing separator.
  const shift =
    filled.every(({ length }) => length === header.length + 1) &&
    filled.some((fields) => fields.at(-1))
      ? 1
      : 0;

  return rows.flatMap((fields, index) => {
    if (!fields.some(Boolean)) return [];
    const row = index + 1;
    if (fields.slice(header.length + shift).some(Boolean)) {
      throw refuse(
        `row ${row} has ${fields.length} fields, but the header has ${header.length}. ` +
          `Look for a decimal comma or a stray separator.`,
      );
    }
    const read = (column: number, whole = false) => {
      const text = fields.at(column + shift) ?? "";
      const value = DECIMAL.test(text) ? Number(text) : NaN;
      if (whole ? Number.isInteger(value) : Number.isFinite(value)) return value;
      const rule = whole ? "a whole number" : "a number with a decimal point";
      throw refuse(
        MISSING.test(text)
          ? `${header[column]} is missing in row ${row} (${quote(text)}). Fill it in, or remove the row.`
          : `${header[column]} in row ${row} is ${quote(text)}. Write it as ${rule}.`,
      );
    };
    const point = { x: read(xColumn), y: read(yColumn), row };
    return timeColumn === undefined ? point : { ...point, time: read(timeColumn, true) };
  });
}
