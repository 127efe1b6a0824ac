import { basename } from "node:path";
import { InputError } from "@vagile/core";
import { drawCurves, drawScatter, type Row } from "@vagile/plot";
import type { TableRecord } from "@vagile/scenario";
import { readTable } from "@vagile/scenario/node";
import type { Found } from "./find-outputs.js";
import { allowOnly, findNames, transformOf, type PlotFlags } from "./flags.js";

async function readRows(path: string): Promise<{ header: readonly string[]; rows: Row[] }> {
  const [header = [], ...lines] = (await readTable(path)).rows;
  // A result's CSV guards text from spreadsheets with an apostrophe.
  const unguard = (field?: string) => field?.replace(/^'(?=\s*[=+\-@])/, "");
  const rows = lines.map((line) =>
    Object.fromEntries(header.map((name, at) => [name, unguard(line[at])])),
  );
  return { header, rows };
}

function keepRows(
  rows: Row[],
  flag: string,
  column?: string,
  wanted?: readonly (string | number)[],
): Row[] {
  if (!wanted) return rows;
  if (column === undefined)
    throw new InputError(`${flag} needs a column to look in. Name it with --by.`);
  const names = wanted.map(String);
  findNames(flag, names, [...new Set(rows.map((row) => String(row[column])))]);
  return rows.filter((row) => names.includes(String(row[column])));
}

/** The SVG of a table, as its model declared it unless the flags say otherwise. */
export async function drawTable(
  { path, declared }: Found<TableRecord>,
  flags: PlotFlags,
): Promise<string> {
  const { curves, points } = declared ?? {};
  const asPoints = flags.points ?? (points !== undefined && !curves);
  const lineFlags = asPoints ? [] : (["steps", "species", "log", "transform", "range"] as const);
  allowOnly(flags, asPoints ? "a scatter plot" : "curves", [
    "output",
    "x",
    "y",
    "by",
    "points",
    ...lineFlags,
  ]);
  const { header, rows } = await readRows(path);
  const usual = asPoints ? (points ?? curves) : curves;
  const x = flags.x ?? usual?.x;
  const y = flags.y ?? [usual?.y ?? []].flat();
  if (x === undefined || y.length === 0) {
    throw new InputError(
      `${path} does not say what to draw. Give --x and --y, from: ${header.join(", ")}.`,
      { file: path },
    );
  }
  const { width, height, title = declared?.title ?? basename(path) } = flags;
  const look = { x, title, width, height, labels: usual?.labels };
  if (asPoints) {
    if (y.length > 1)
      throw new InputError(
        `A scatter plot has one vertical axis. Give --y one of: ${y.join(", ")}.`,
      );
    const classes = flags.by === undefined || flags.by === points?.class ? points?.classes : [];
    return drawScatter({
      ...look,
      rows,
      y: y[0],
      class: flags.by ?? points?.class ?? curves?.by,
      classes,
    });
  }
  const by = flags.by ?? curves?.by;
  const kept = keepRows(keepRows(rows, "--species", by, flags.species), "--steps", x, flags.steps);
  // One line has no legend to name it.
  const caption = flags.species?.length === 1 ? `${by}: ${flags.species[0]}` : undefined;
  return drawCurves({
    caption,
    ...curves,
    ...look,
    rows: kept,
    y,
    by,
    range: flags.range,
    transform: transformOf(flags),
  });
}
