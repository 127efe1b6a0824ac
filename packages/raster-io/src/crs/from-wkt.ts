import type { CrsDefinition } from "@vagile/core/internal";
import { child, horizontalSystem, isLonLat, unitOf, type WktNode } from "../crs-text.js";
import { canonical, type Parameters } from "./canonical.js";
import { datumNamed } from "./datums.js";
import { defineProj } from "./from-proj.js";
import { isLength, PARAMETERS, PROJECTIONS, projName } from "./projections.js";

const DEGREE = Math.PI / 180;

const sizeOf = (unit: WktNode | undefined, fallback: number) => Number(unit?.values[1] ?? fallback);

/** Degrees in an angle's unit. Files round the size of a degree. */
function degreesIn(unit: WktNode | undefined): number {
  const degrees = sizeOf(unit, DEGREE) / DEGREE;
  return Math.abs(degrees - 1) < 1e-6 ? 1 : degrees;
}

function readParameters(conversion: WktNode, base: WktNode, metres: number): Parameters {
  const parameters: Parameters = { to_meter: metres };
  for (const node of conversion.children.filter(({ keyword }) => keyword === "PARAMETER")) {
    const name = projName(PARAMETERS, node.values[0]);
    const unit = child(node, /UNIT$/);
    if (!name) return { unknown: NaN };
    const angular = name === "k" ? 1 : degreesIn(unit ?? unitOf(base));
    parameters[name] = Number(node.values[1]) * (isLength(name) ? sizeOf(unit, metres) : angular);
  }
  return parameters;
}

function readEarth(base: WktNode) {
  const datum = child(base, /^(DATUM|GEODETICDATUM|ENSEMBLE)$/);
  const ellipsoid = child(datum, /^(SPHEROID|ELLIPSOID)$/);
  const [, a = NaN, rf = NaN] = ellipsoid?.values.map(Number) ?? [];
  const meridian = child(base, /^PRIMEM/);
  const pm = Number(meridian?.values[1] ?? 0) * degreesIn(child(meridian, /UNIT$/));
  return {
    parameters: { a: a * sizeOf(child(ellipsoid, /UNIT$/), 1), rf, pm },
    datum: datumNamed(datum?.values[0]),
    shift: child(datum, /^TOWGS84$/)
      ?.values.slice(0, 3)
      .map(Number),
  };
}

/** From WKT in ESRI's wording, or of version 1 or 2. */
export function defineWkt(wkt: string): CrsDefinition | undefined {
  const system = horizontalSystem(wkt);
  if (!system) return undefined;
  if (isLonLat(system)) return canonical({ projection: "longlat", ...readEarth(system) });
  const extension = child(system, /^EXTENSION$/)?.values;
  if (extension?.[0] === "PROJ4") return defineProj(extension.at(1) ?? "");
  const base = child(system, /^(GEOGCS|BASEGEO[GD]CRS)$/);
  const conversion = child(system, /^CONVERSION$/) ?? system;
  const projection = projName(PROJECTIONS, child(conversion, /^(PROJECTION|METHOD)$/)?.values[0]);
  if (!base || !projection) return undefined;
  const earth = readEarth(base);
  const metres = sizeOf(unitOf(system), NaN);
  const parameters = { ...readParameters(conversion, base, metres), ...earth.parameters };
  if (projection !== "webmerc") return canonical({ ...earth, projection, parameters });
  return canonical({ ...earth, projection: "merc", parameters: { ...parameters, rf: 0 } });
}
