import type { Table } from "@vagile/core";
import type { TableRecord } from "@vagile/scenario";
import { addValue, createSpread, type Spread } from "./spread.js";

export type CurveRecord = TableRecord & Required<Pick<TableRecord, "curves">>;

/** What the runs held at one place on one curve. */
export interface Point {
  rows: number;
  /** The rows in which somebody was left. */
  living: number;
  /** One for each column of `curves.y`. */
  readonly spreads: Spread[];
}

export interface SeriesTally {
  readonly about: CurveRecord;
  /** By the value of `curves.by`, then of `curves.x`. */
  readonly groups: Map<string, Map<number, Point>>;
}

export const hasCurves = (about: TableRecord): about is CurveRecord => about.curves !== undefined;

function pointAt({ about, groups }: SeriesTally, group: string, x: number): Point {
  const points = groups.get(group) ?? new Map<number, Point>();
  const point = points.get(x) ?? { rows: 0, living: 0, spreads: about.curves.y.map(createSpread) };
  groups.set(group, points.set(x, point));
  return point;
}

/** Undoes the mark that keeps a spreadsheet from taking text for a formula. */
const plainText = (field: string) => field.replace(/^'(?=\s*[=+\-@]|[\t\r])/, "");

export function addSeries(tallies: Map<string, SeriesTally>, about: CurveRecord, table?: Table) {
  const tally = tallies.get(about.file) ?? { about, groups: new Map() };
  tallies.set(about.file, tally);
  const { columns, curves, population } = about;
  const [x, by, living] = [curves.x, curves.by, population?.column].map((name) =>
    name === undefined ? -1 : columns.indexOf(name),
  );
  const ys = curves.y.map((name) => columns.indexOf(name));
  for (const row of table?.rows.slice(1) ?? []) {
    if (Number.isNaN(Number(row[x]))) continue;
    const point = pointAt(tally, by < 0 ? "" : plainText(row[by]), Number(row[x]));
    point.rows++;
    if (living >= 0 && Number(row[living]) > 0) point.living++;
    for (const [at, y] of ys.entries()) addValue(point.spreads[at], Number(row[y]));
  }
}

/** Counts each step that a population did not live to see as a zero. */
export function addExtinctSteps(tally: SeriesTally, runs: number): void {
  const { population } = tally.about;
  if (!population) return;
  const { first = 0, last = -1, groups = [...tally.groups.keys()] } = population.planned ?? {};
  for (const group of groups) for (let x = first; x <= last; x++) pointAt(tally, group, x);
  for (const point of [...tally.groups.values()].flatMap((points) => [...points.values()])) {
    for (; point.rows < runs; point.rows++) for (const spread of point.spreads) addValue(spread, 0);
  }
}
