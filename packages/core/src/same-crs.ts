import type { Crs } from "./grid.js";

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

function definition({ geoKeys, wkt, proj }: Crs): string {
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

/** Whether two known systems are the same: by EPSG code, or else by their parameters. */
export function sameCrs(a: Crs, b: Crs): boolean {
  if (a.lonLat !== b.lonLat) return false;
  if (a.epsg && b.epsg) return a.epsg === b.epsg;
  return definition(a) === definition(b);
}
