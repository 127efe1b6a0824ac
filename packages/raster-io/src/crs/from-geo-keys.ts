import type { CrsDefinition } from "@vagile/core/internal";
import { LINEAR_UNITS } from "../crs-text.js";
import { asEpsg, esriTextOf, KEY, valueOf, type GeoKeys } from "../geotiff/geo-keys.js";
import { canonical, utmParameters, type Parameters } from "./canonical.js";
import { datumNamed, datumWithCode, ELLIPSOIDS, fromAxes } from "./datums.js";
import { defineEpsg } from "./from-epsg.js";
import { defineWkt } from "./from-wkt.js";
import { isLength, PARAMETERS, PROJECTIONS } from "./projections.js";

const EARTH_KEY = { datum: 2050, ellipsoid: 2056, a: 2057, b: 2058, rf: 2059, meridian: 2061 };
const CONVERSION_KEY = 3074;
/** A datum's code is mostly that of its lon/lat system, plus this. */
const DATUM_CODE_OFFSET = 2000;

type Value = (key: number) => number | undefined;

async function readEarth(value: Value, citations = ""): Promise<Omit<CrsDefinition, "projection">> {
  const byDatum = datumWithCode((value(EARTH_KEY.datum) ?? 0) - DATUM_CODE_OFFSET)?.code;
  const system = asEpsg(value(KEY.geographicCrs)) ?? byDatum;
  const known = system && (await defineEpsg(system));
  if (known) return known;
  const [a = NaN, b = NaN, rf] = [EARTH_KEY.a, EARTH_KEY.b, EARTH_KEY.rf].map(value);
  const ellipsoid =
    ELLIPSOIDS.find(({ code }) => code === value(EARTH_KEY.ellipsoid)) ??
    (rf === undefined ? fromAxes(a, b) : { a, rf });
  return {
    parameters: { a: ellipsoid.a, rf: ellipsoid.rf, pm: value(EARTH_KEY.meridian) },
    datum: datumNamed(/Datum = ([^|]*)/.exec(citations)?.[1]),
  };
}

function readProjection(value: Value, metres: number): [string | undefined, Parameters] {
  const conversion = value(CONVERSION_KEY) ?? 0;
  const [series, zone] = [Math.floor(conversion / 100), conversion % 100];
  if ((series === 160 || series === 161) && zone >= 1 && zone <= 60) {
    return ["tmerc", utmParameters(zone, series === 161)];
  }
  const parameters: Parameters = {};
  for (const [name, keys] of PARAMETERS) {
    const given = keys.map(value).find((one) => one !== undefined);
    if (given !== undefined) parameters[name] = isLength(name) ? given * metres : given;
  }
  const method = value(KEY.projectionMethod) ?? 0;
  return [PROJECTIONS.find(([, codes]) => codes.includes(method))?.[0], parameters];
}

/** From the keys of a GeoTIFF that spells its system out, for want of an EPSG code. */
export async function defineGeoKeys(keys: GeoKeys, lonLat: boolean) {
  const spelled = defineWkt(esriTextOf(keys));
  if (spelled && (spelled.projection === "longlat") === lonLat) return spelled;
  const value: Value = (key) => valueOf(keys, key);
  const earth = await readEarth(value, keys.ascii);
  if (lonLat) return canonical({ ...earth, projection: "longlat" });
  const unit = LINEAR_UNITS.find(({ code }) => code === value(KEY.linearUnit));
  const metres = unit?.metres ?? value(KEY.linearUnitSize) ?? NaN;
  const [projection, own] = readProjection(value, metres);
  const parameters = { ...earth.parameters, ...own, to_meter: metres };
  return projection ? canonical({ ...earth, projection, parameters }) : undefined;
}
