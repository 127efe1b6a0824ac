import type { Crs } from "@vagile/core";
import { createCrs, LINEAR_UNITS, parseCrs, unitOfLength } from "../crs-text.js";
import { refusal } from "../refusals.js";
import { TAG } from "./tags.js";

export type GeoKeys = NonNullable<Crs["geoKeys"]>;

export const KEY = {
  modelType: 1024,
  rasterType: 1025,
  geographicCrs: 2048,
  angularUnit: 2054,
  projectedCrs: 3072,
  projectedCitation: 3073,
  projectionMethod: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
} as const;

const MODEL = { projected: 1, geographic: 2 } as const;
const PIXEL_IS = { area: 1, point: 2 } as const;
const CUSTOM = 32767;
const ESRI_PREFIX = "ESRI PE String = ";
const ANGULAR_UNITS: Partial<Record<number, string>> = { 9101: "radian", 9105: "grad" };

/** Where a key's four numbers start: id, the tag that holds its value, count, value or index. */
function findKey({ directory }: GeoKeys, key: number): number | undefined {
  for (let at = 4; at + 3 < directory.length; at += 4) if (directory[at] === key) return at;
  return undefined;
}

export function valueOf(keys: GeoKeys, key: number): number | undefined {
  const at = findKey(keys, key);
  if (at === undefined) return undefined;
  const [, tag, , value] = keys.directory.slice(at, at + 4);
  return tag === TAG.geoDoubles ? keys.doubles?.[value] : tag === 0 ? value : undefined;
}

export const isPixelPoint = (keys: GeoKeys) => valueOf(keys, KEY.rasterType) === PIXEL_IS.point;

export const asEpsg = (code: number | undefined) => (code && code < CUSTOM ? code : undefined);

export const esriTextOf = ({ ascii }: GeoKeys) =>
  ascii?.split(ESRI_PREFIX).at(1)?.split("|")[0] ?? "";

function linearUnit(keys: GeoKeys): string | undefined {
  const code = valueOf(keys, KEY.linearUnit);
  if (code === CUSTOM) return unitOfLength(valueOf(keys, KEY.linearUnitSize) ?? NaN);
  return LINEAR_UNITS.find((known) => known.code === code)?.unit;
}

/** The CRS that a file's keys describe, if they describe one. */
export function crsFromKeys(geoKeys: GeoKeys): Crs | undefined {
  const value = (key: number) => valueOf(geoKeys, key);
  const model = value(KEY.modelType);
  const stated = model === MODEL.projected || model === MODEL.geographic;
  const spelled = stated ? undefined : parseCrs(esriTextOf(geoKeys));
  if (spelled) return { ...spelled, geoKeys };
  // A projected file may also name the lon/lat system that it is based on.
  const projected = stated
    ? model === MODEL.projected
    : Boolean(value(KEY.projectedCrs) ?? value(KEY.projectionMethod) ?? value(KEY.linearUnit));
  if (projected) {
    const epsg = asEpsg(value(KEY.projectedCrs));
    return createCrs({ lonLat: false, epsg, unit: linearUnit(geoKeys), geoKeys });
  }
  if (!stated && !value(KEY.geographicCrs)) return undefined;
  const unit = ANGULAR_UNITS[value(KEY.angularUnit) ?? 0];
  return createCrs({ lonLat: true, epsg: asEpsg(value(KEY.geographicCrs)), unit, geoKeys });
}

function buildDirectory(model: number, ...entries: number[][]): number[] {
  const all = [[KEY.modelType, 0, 1, model], [KEY.rasterType, 0, 1, PIXEL_IS.area], ...entries];
  return [1, 1, 0, all.length, ...all.flat()];
}

/** The keys that describe a CRS; undefined for a PROJ string, which only a sidecar can hold. */
export function keysFromCrs(file: string, crs: Crs): GeoKeys | undefined {
  const { geoKeys, lonLat, epsg, unit, wkt, proj } = crs;
  if (geoKeys) {
    // The grid that is written gives corners, whatever the original did.
    const at = findKey(geoKeys, KEY.rasterType);
    return at ? { ...geoKeys, directory: geoKeys.directory.with(at + 3, PIXEL_IS.area) } : geoKeys;
  }
  if (wkt && !asEpsg(epsg)) {
    const ascii = `${ESRI_PREFIX}${wkt}|`;
    const citation = [
      KEY.projectedCitation,
      TAG.geoAscii,
      new TextEncoder().encode(ascii).length,
      0,
    ];
    return { directory: buildDirectory(CUSTOM, citation), ascii };
  }
  if (proj && !asEpsg(epsg)) return undefined;
  if (epsg !== undefined && !(Number.isInteger(epsg) && epsg > 0 && epsg < CUSTOM)) {
    throw refusal(
      file,
      `cannot hold the EPSG code ${epsg}: GeoTIFF takes 1 to ${CUSTOM - 1}. Give the CRS as wkt.`,
    );
  }
  const code = epsg ?? CUSTOM;
  if (lonLat)
    return { directory: buildDirectory(MODEL.geographic, [KEY.geographicCrs, 0, 1, code]) };
  const units = LINEAR_UNITS.filter((known) => known.unit === unit).map((known) => [
    KEY.linearUnit,
    0,
    1,
    known.code,
  ]);
  return { directory: buildDirectory(MODEL.projected, [KEY.projectedCrs, 0, 1, code], ...units) };
}
