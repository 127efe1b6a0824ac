import type { Raster, RasterSource } from "@vagile/core";
import type { ReadOptions } from "../options.js";
import { openRaster, readAllBands } from "../read.js";
import { fileSource } from "./file-source.js";

/** Opens a raster file whose bands are then read one at a time. It needs no closing. */
export async function openRasterFile(
  path: string,
  options: ReadOptions = {},
): Promise<RasterSource> {
  return openRaster(fileSource(path), options);
}

/** Reads every band of a raster file, with the sidecars that lie beside it. */
export async function readRaster(path: string, options: ReadOptions = {}): Promise<Raster> {
  return readAllBands(await openRasterFile(path, options), options.maxMegabytes);
}
