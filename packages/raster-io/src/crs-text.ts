import type { Crs } from "@vagile/core";
import { projOfArcInfo } from "./crs/arc-info.js";

/** Map units with their EPSG codes and PROJ names. */
export const LINEAR_UNITS = [
  { unit: "metre", code: 9001, proj: "m", metres: 1 },
  { unit: "foot", code: 9002, proj: "ft", metres: 0.3048 },
  { unit: "us-foot", code: 9003, proj: "us-ft", metres: 1200 / 3937 },
  { unit: "kilometre", code: 9036, proj: "km", metres: 1000 },
] as const;

export function unitOfLength(metres: number): string | undefined {
  return LINEAR_UNITS.find((known) => Math.abs(metres / known.metres - 1) < 1e-7)?.unit;
}

/** A CRS with no key for what is unknown. Lon/lat is in degrees unless a unit is given. */
export function createCrs({
  lonLat,
  epsg,
  unit = lonLat ? "degree" : undefined,
  ...wording
}: Crs): Crs {
  return { lonLat, ...(epsg && { epsg }), ...(unit && { unit }), ...wording };
}

export interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

function parseWkt(wkt: string): WktNode | undefined {
  const open: WktNode[] = [{ keyword: "", values: [], children: [] }];
  for (const match of wkt.matchAll(/"([^"]*)"|(\w+)\s*[[(]|[\])]|[^\s,"[\]()]+/g)) {
    const [token, keyword, parent] = [match[0], match.at(2), open[open.length - 1]];
    if (keyword) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      open.push(node);
    } else if (token !== "]" && token !== ")") parent.values.push(match.at(1) ?? token);
    else if (open.length > 1) open.pop();
  }
  return open.length === 1 ? open[0].children.at(0) : undefined;
}

export const child = (node: WktNode | undefined, keyword: RegExp) =>
  node?.children.find((inner) => keyword.test(inner.keyword));

export function horizontalSystem(wkt: string): WktNode | undefined {
  let node = parseWkt(wkt);
  // These wrap the horizontal system, which comes first.
  while (node && /^(COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS)$/.test(node.keyword)) {
    node = node.children.at(0);
  }
  return node && /(CS|CRS)$/.test(node.keyword) ? node : undefined;
}

export const isLonLat = (system: WktNode) =>
  system.keyword.startsWith("GEOG") || child(system, /^CS$/)?.values[0] === "ellipsoidal";

export const unitOf = (system: WktNode) =>
  child(system, /UNIT$/) ?? child(child(system, /^AXIS$/), /UNIT$/);

function fromWkt(wkt: string): Crs | undefined {
  const node = horizontalSystem(wkt);
  if (!node) return undefined;
  const lonLat = isLonLat(node);
  const [authority, code] = child(node, /^(AUTHORITY|ID)$/)?.values ?? ["", ""];
  const length = unitOf(node);
  return createCrs({
    lonLat,
    epsg: /^epsg$/i.test(authority) ? Number(code) : undefined,
    unit: lonLat ? undefined : unitOfLength(Number(length?.values[1])),
    wkt,
  });
}

function fromProj(proj: string): Crs {
  const setting = (name: string) => proj.match(`\\+${name}=(\\S+)`)?.[1];
  const lonLat = /^(longlat|latlong|lonlat|latlon)$/.test(setting("proj") ?? "");
  const units = setting("units");
  const length = units
    ? LINEAR_UNITS.find((known) => known.proj === units)?.unit
    : unitOfLength(Number(setting("to_meter") ?? 1));
  return createCrs({ lonLat, unit: lonLat ? undefined : length, proj });
}

/**
 * The CRS that WKT (ESRI's, version 1 or 2), a PROJ string, an EPSG code or ArcInfo's keys
 * describe; undefined for other text.
 */
export function parseCrs(text: string): Crs | undefined {
  const trimmed = text.trim();
  const proj = /^\+.*\bproj=/s.test(trimmed) ? trimmed : projOfArcInfo(trimmed);
  const code = /^(?:\+init=)?epsg:(\d+)/i.exec(trimmed)?.[1];
  const epsg = code ? Number(code) : undefined;
  if (proj) return createCrs({ ...fromProj(proj), epsg });
  // A code alone does not say whether it is lon/lat; its definition will.
  return epsg ? { lonLat: epsg >= 4000 && epsg < 5000, epsg } : fromWkt(trimmed);
}
