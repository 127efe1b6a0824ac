import type { Band, Raster, RasterSource } from "@vagile/core";
import { toSource } from "@vagile/core/internal";

/** A summary of the cells of one band that hold data. */
export interface BandStats {
  /** How many cells hold data. */
  valid: number;
  sum: number;
  /** Null when no cell holds data. */
  min: number | null;
  /** Null when no cell holds data. */
  max: number | null;
}

/** What a raster holds. Whatever is unknown is null. */
export interface RasterInfo {
  width: number;
  height: number;
  /** How many bands there are. */
  bands: number;
  bandNames: (string | null)[];
  /** As GDAL gives it, for cell corners: `[west, cellWidth, 0, north, 0, -cellHeight]`. */
  geotransform: number[] | null;
  epsg: number | null;
  lonLat: boolean | null;
  /** The map unit, such as `metre`, `foot`, `us-foot` or `degree`. */
  unit: string | null;
  /** One entry per band. */
  stats: BandStats[];
}

function summarize(values: Band): BandStats {
  let valid = 0;
  let sum = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (Number.isNaN(value)) continue;
    valid++;
    sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return valid > 0 ? { valid, sum, min, max } : { valid, sum, min: null, max: null };
}

/** Describes a raster, with statistics computed from its cells, one band at a time. */
export async function inspectRaster(raster: Raster | RasterSource): Promise<RasterInfo> {
  const source = toSource("raster", raster);
  const { width, height, left, top, cellWidth, cellHeight, crs, georeferenced } = source.grid;
  const stats: BandStats[] = [];
  for (let index = 0; index < source.bandCount; index++) {
    stats.push(summarize(await source.readBand(index)));
  }
  return {
    width,
    height,
    bands: source.bandCount,
    bandNames: stats.map((_, index) => source.bandNames?.[index] || null),
    geotransform: georeferenced === false ? null : [left, cellWidth, 0, top, 0, -cellHeight],
    epsg: crs?.epsg ?? null,
    lonLat: crs?.lonLat ?? null,
    unit: crs?.unit ?? null,
    stats,
  };
}
