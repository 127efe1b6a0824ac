import type { Raster } from "@vagile/core";
import { toSource } from "@vagile/core/internal";

/** A copy of a map with 0 in every cell that has data: an empty study area. */
export function setZero(map: Raster): Raster {
  const { grid, bandNames } = toSource("map", map);
  const bands = map.bands.map((band) => band.map((value) => (Number.isNaN(value) ? NaN : 0)));
  return { grid, bands, ...(bandNames && { bandNames }) };
}
