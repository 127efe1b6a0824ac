import { InputError, type Crs } from "@vagile/core";
import { isRecord, quote } from "@vagile/core/internal";

/** Corners as x and y. The last is joined to the first. */
export type Ring = readonly (readonly number[])[];
/** An outline, then its holes. */
export type Polygon = readonly Ring[];

const refuse = (key: string, must: string, got: unknown) =>
  new InputError(`${key} must be ${must}, got ${quote(got)}.`, { key });

function eachOf<Item>(key: string, list: unknown, read: (key: string, item: unknown) => Item) {
  if (!Array.isArray(list)) throw refuse(key, "a list", list);
  return list.map((item: unknown, index) => read(`${key}.${index}`, item));
}

const isPosition = (value: unknown): value is number[] =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

function readRing(key: string, ring: unknown): Ring {
  const corners = eachOf(key, ring, (at, position) => {
    if (isPosition(position)) return position;
    throw refuse(at, "a position [x, y]", position);
  });
  if (corners.length < 3) throw refuse(key, "a ring of at least 3 positions", ring);
  return corners;
}

const readPolygon = (key: string, rings: unknown): Polygon => eachOf(key, rings, readRing);

/** Every polygon of a GeoJSON geometry, feature or collection. */
export function listPolygons(key: string, node: unknown): Polygon[] {
  if (!isRecord(node)) throw refuse(key, "a GeoJSON object (parse text with JSON.parse)", node);
  switch (node.type) {
    case "Polygon":
      return [readPolygon(`${key}.coordinates`, node.coordinates)];
    case "MultiPolygon":
      return eachOf(`${key}.coordinates`, node.coordinates, readPolygon);
    case "Feature":
      return node.geometry === null ? [] : listPolygons(`${key}.geometry`, node.geometry);
    case "FeatureCollection":
      return eachOf(`${key}.features`, node.features, listPolygons).flat();
    case "GeometryCollection":
      return eachOf(`${key}.geometries`, node.geometries, listPolygons).flat();
    default:
      throw refuse(
        `${key}.type`,
        "Polygon, MultiPolygon, or a feature or collection of them",
        node.type,
      );
  }
}

const WGS84: Crs = { epsg: 4326, lonLat: true, unit: "degree" };

/** Below 3800 and from 20000 (UTM, national grids) EPSG codes are projected, as is Web Mercator. */
const isCommonProjection = (epsg: number) => epsg < 3800 || epsg === 3857 || epsg >= 20000;

/**
 * The CRS that the `crs` member names. Without one, GeoJSON is in degrees, unless its
 * coordinates show otherwise.
 */
export function readCrs(geojson: unknown, fitsDegrees: boolean): Crs | undefined {
  const member = isRecord(geojson) ? geojson.crs : undefined;
  if (member === undefined) return fitsDegrees ? WGS84 : undefined;
  if (member === null) return undefined;
  const name = isRecord(member) && isRecord(member.properties) ? member.properties.name : undefined;
  const text = typeof name === "string" ? name : "";
  if (/CRS:?84$/i.test(text)) return WGS84;
  const epsg = Number(/EPSG\b.*\b(\d+)$/i.exec(text)?.[1]);
  if (!epsg) {
    throw new InputError(
      `polygons.crs names no EPSG code: ${quote(name ?? member)}. Give the system as the option crs.`,
      { key: "polygons.crs" },
    );
  }
  // A code alone does not say whether it is in degrees; the coordinates nearly always do.
  const lonLat = fitsDegrees && !isCommonProjection(epsg);
  return lonLat ? { epsg, lonLat, unit: "degree" } : { epsg, lonLat };
}
