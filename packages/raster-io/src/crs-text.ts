import type { Crs } from "@vagile/core";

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

interface WktNode {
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

const child = (node: WktNode | undefined, keyword: RegExp) =>
  node?.children.find((inner) => keyword.test(inner.keyword));

function fromWkt(wkt: string): Crs | undefined {
  let node = parseWkt(wkt);
  // These wrap the horizontal system, which comes first.
  while (node && /^(COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS)$/.test(node.keyword)) {
    node = node.children.at(0);
  }
  if (!node || !/(CS|CRS)$/.test(node.keyword)) return undefined;
  const lonLat =
    node.keyword.startsWith("GEOG") || child(node, /^CS$/)?.values[0] === "ellipsoidal";
  const [authority, code] = child(node, /^(AUTHORITY|ID)$/)?.values ?? ["", ""];
  const length = child(node, /UNIT$/) ?? child(child(node, /^AXIS$/), /UNIT$/);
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

/** The CRS that WKT (ESRI's, version 1 or 2) or a PROJ string describes; undefined for other text. */
export function parseCrs(text: string): Crs | undefined {
  return /^\s*\+.*\bproj=/s.test(text) ? fromProj(text.trim()) : fromWkt(text.trim());
}
