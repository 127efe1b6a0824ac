import { createGrid, type GridOptions, type Raster, type RasterSource } from "@vagile/core";
import { isRecord, tidy, toSource } from "@vagile/core/internal";

/**
 * The distance from the lower left to the upper right corner of the extent, rounded up: in map
 * units, or in metres along the WGS 84 ellipsoid on a lon/lat grid.
 */
export async function diagonal(map: Raster | RasterSource | GridOptions): Promise<number> {
  const isGrid = (given: typeof map): given is GridOptions => isRecord(given) && !("grid" in given);
  const grid = isGrid(map) ? createGrid(map) : toSource("map", map).grid;
  const [width, height] = [grid.width * grid.cellWidth, grid.height * grid.cellHeight];
  if (!grid.crs?.lonLat) return Math.ceil(tidy(Math.hypot(width, height)));
  const { Geodesic } = (await import("geographiclib-geodesic")).default;
  // Grids of points from pole to pole overhang by half a cell.
  const [south, north] = [Math.max(-90, grid.top - height), Math.min(90, grid.top)];
  return Math.ceil(Geodesic.WGS84.Inverse(south, 0, north, width).s12 ?? NaN);
}
