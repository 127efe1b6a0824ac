import { centreToCorner, notNorthUp, placeGrid, type Geotransform } from "../placement.js";
import type { AuxXml } from "../sidecars/aux-xml.js";
import { readPrj } from "../sidecars/prj.js";
import { readWorldFile } from "../sidecars/world-file.js";
import type { Directory } from "./directories.js";
import { crsFromKeys, isPixelPoint, type GeoKeys } from "./geo-keys.js";
import type { Layout } from "./layout.js";
import { TAG } from "./tags.js";

const WORLD_FILES = [".tfw", ".TFW", ".tifw", ".tiffw", ".wld"];

function readGeoKeys(tags: Directory): GeoKeys {
  const doubles = tags.numbers(TAG.geoDoubles);
  // The keys count bytes, so a byte that is not UTF-8 must stay one byte when written again.
  const ascii = tags.text(TAG.geoAscii)?.replaceAll("\ufffd", "?");
  const directory = tags.numbers(TAG.geoKeys) ?? [];
  return { directory, ...(doubles && { doubles }), ...(ascii && { ascii }) };
}

function readTransform(tags: Directory): Geotransform | undefined {
  const matrix = tags.numbers(TAG.transformation);
  if (matrix) return [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  const [tie, scale] = [tags.numbers(TAG.tiePoint), tags.numbers(TAG.pixelScale)];
  if (!tie || !scale) return undefined;
  const [column, row, , x, y] = tie;
  // As in GDAL, a negative scale still means north-up: programs write it so by mistake.
  const [dx, dy] = [scale[0], -Math.abs(scale[1])];
  return [x - column * dx, dx, 0, y - row * dy, 0, dy];
}

/** The grid and CRS from the file's tags, or else from its sidecars. */
export async function readGeoreference(tags: Directory, layout: Layout, aux: AuxXml | undefined) {
  const { source } = tags;
  const keys = readGeoKeys(tags);
  const tagged = readTransform(tags);
  const transform =
    (tagged && isPixelPoint(keys) ? centreToCorner(tagged) : tagged) ??
    aux?.transform() ??
    (await readWorldFile(source, WORLD_FILES));
  if (!transform && tags.numbers(TAG.tiePoint)) {
    throw notNorthUp(source.name, "is placed by control points, not on a regular grid");
  }
  const crs = crsFromKeys(keys) ?? aux?.crs() ?? (await readPrj(source));
  return placeGrid(source.name, layout, transform, crs);
}
