import type { Crs } from "./grid.js";

/** What a CRS means, whatever its wording. */
export interface CrsDefinition {
  /** As PROJ names it: `longlat`, `tmerc`, `laea`. */
  readonly projection: string;
  /** By PROJ's names, in degrees and metres, with the ellipsoid as `a` and `rf`. Absent means 0. */
  readonly parameters: Readonly<Partial<Record<string, number>>>;
  /** The EPSG code of the datum's lon/lat system, or else its name. PROJ strings often give none. */
  readonly datum?: number | string;
  /** The datum's offset from WGS 84 along three axes, in metres. */
  readonly shift?: readonly number[];
}

/** A CRS whose meaning was worked out when its file was read. */
export interface DefinedCrs extends Crs {
  readonly definition?: CrsDefinition;
}

/** A CRS as a message names it. */
export function describeCrs(crs: Crs | undefined): string {
  if (!crs) return "no CRS";
  if (crs.epsg) return `EPSG:${crs.epsg}`;
  const name = crs.wkt?.match(/"([^"]+)"/)?.[1] ?? crs.proj ?? crs.geoKeys?.ascii?.split("|")[0];
  return `a custom ${crs.lonLat ? "lon/lat" : "projected"} CRS${name ? ` (${name})` : ""}`;
}

/** Keys that hold a name or the corner convention, and so say nothing about the projection. */
const LABEL_KEYS = new Set([1025, 1026, 2049, 3073, 4097]);
const DOUBLES_TAG = 34736;

function wording({ geoKeys, wkt, proj }: Crs): string {
  const text = wkt ?? proj;
  if (text) return text.replace(/\s+/g, "").toLowerCase();
  const { directory = [], doubles = [] } = geoKeys ?? {};
  const settings: string[] = [];
  for (let at = 4; at + 3 < directory.length; at += 4) {
    const [key, tag, count, value] = directory.slice(at, at + 4);
    if (LABEL_KEYS.has(key)) continue;
    const values = tag === DOUBLES_TAG ? doubles.slice(value, value + count) : [value];
    settings.push(`${key}=${values.map((number) => number.toPrecision(10)).join()}`);
  }
  return settings.sort().join(" ");
}

/** Programs round parameters. The inverse flattenings of WGS 84 and GRS 80 lie 1.5e-6 apart. */
const TOLERANCES: Partial<Record<string, number>> = {
  a: 0.01,
  rf: 7e-7,
  x_0: 0.01,
  y_0: 0.01,
  k: 1e-8,
  to_meter: 1e-8,
};
const DEGREE_TOLERANCE = 1e-6;
/** Published offsets for one datum vary by tens of metres. */
const SHIFT_TOLERANCE = 50;

export type CrsMatch = "same" | "different" | "undecided";

function compareDatums(a: CrsDefinition, b: CrsDefinition): CrsMatch {
  if (a.datum !== undefined && b.datum !== undefined) {
    if (a.datum === b.datum) return "same";
    return typeof a.datum === "number" && typeof b.datum === "number" ? "different" : "undecided";
  }
  const gaps = a.shift?.map((metres, axis) => metres - (b.shift?.[axis] ?? metres)) ?? [];
  return Math.hypot(...gaps) > SHIFT_TOLERANCE ? "undecided" : "same";
}

function compareDefinitions(a: CrsDefinition, b: CrsDefinition): CrsMatch {
  const agrees = (key: string) =>
    Math.abs((a.parameters[key] ?? 0) - (b.parameters[key] ?? 0)) <=
    (TOLERANCES[key] ?? DEGREE_TOLERANCE);
  const keys = Object.keys({ ...a.parameters, ...b.parameters });
  return a.projection === b.projection && keys.every(agrees) ? compareDatums(a, b) : "different";
}

/** Whether two systems mean the same: by EPSG code, by definition, or else by their wording. */
export function compareCrs(a: DefinedCrs, b: DefinedCrs): CrsMatch {
  if (a.lonLat !== b.lonLat || (a.unit && b.unit && a.unit !== b.unit)) return "different";
  if (a.epsg && a.epsg === b.epsg) return "same";
  const match = a.definition && b.definition && compareDefinitions(a.definition, b.definition);
  if (a.epsg && b.epsg) {
    // Two codes can name one system, with its axes in another order.
    const datum = a.definition?.datum;
    return match === "same" && datum && datum === b.definition?.datum ? "same" : "different";
  }
  if (match) return match;
  const text = wording(a);
  return text === wording(b) && (text !== "" || a.epsg === b.epsg) ? "same" : "undecided";
}
