import type { Json, RasterSource, Table } from "@vagile/core";
import type { Summary } from "@vagile/scenario";
import { addMap, isSummable, type MapTally } from "./maps.js";
import { addSeries, hasCurves, type SeriesTally } from "./series.js";

/** A longer list is data, not a headline. */
const LONGEST_LIST = 20;

/** A run's line in `runs.csv`. */
export interface RunRow {
  readonly index: number;
  /** By dotted name. True is 1 and false 0. */
  readonly numbers: ReadonlyMap<string, number>;
  /** Why it failed, if it did. */
  readonly cause?: string;
}

/** The sums over one parameter set's runs. It is plain data, so that it can be saved. */
export interface Tally {
  readonly runs: RunRow[];
  readonly warnings: Set<string>;
  readonly maps: Map<string, MapTally>;
  readonly series: Map<string, SeriesTally>;
}

/** How a finished run's files are read. */
export interface RunFiles {
  openMap(file: string): Promise<RasterSource>;
  readTable(file: string): Promise<Table>;
}

export function createTally(): Tally {
  return { runs: [], warnings: new Set(), maps: new Map(), series: new Map() };
}

/** Rounding depends on the order, so runs must be added by rising index. */
export async function addRun(tally: Tally, index: number, summary: Summary, files: RunFiles) {
  for (const output of summary.outputs) {
    if (output.kind === "map" && isSummable(output)) {
      await addMap(tally.maps, output, await files.openMap(output.file));
    } else if (output.kind === "table" && hasCurves(output)) {
      const table = output.rows > 0 ? await files.readTable(output.file) : undefined;
      addSeries(tally.series, output, table);
    }
  }
  for (const warning of summary.warnings) tally.warnings.add(warning);
  tally.runs.push({ index, numbers: new Map(numbersIn(summary.values, [])) });
}

function numbersIn(value: Json, path: readonly string[]): [string, number][] {
  if (typeof value === "string") return [];
  if (value === null || typeof value !== "object") return [[path.join("."), Number(value ?? NaN)]];
  if (Array.isArray(value) && value.length > LONGEST_LIST) return [];
  return Object.entries<Json>(value).flatMap(([name, part]) => numbersIn(part, [...path, name]));
}
