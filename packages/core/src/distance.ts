import type { Grid } from "./grid.js";

/** The sphere on which lon/lat distances are measured: WGS 84's equatorial radius, in metres. */
export const EARTH_RADIUS = 6_378_137;

const RADIANS = Math.PI / 180;

/** The great-circle distance in metres between two points given in degrees. */
export function haversine(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const north = Math.sin(((lat2 - lat1) * RADIANS) / 2);
  const east = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const share = north * north + Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * east * east;
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(Math.min(1, Math.max(0, share))));
}

/** The distance from a cell in `row` to the cell that many rows and columns away. */
export function offsetDistance(grid: Grid, row: number, rows: number, cols: number): number {
  const east = cols * grid.cellWidth;
  const south = rows * grid.cellHeight;
  if (!grid.crs?.lonLat) return Math.sqrt(east * east + south * south);
  const latitude = grid.top - (row + 0.5) * grid.cellHeight;
  return haversine(0, latitude, east, latitude - south);
}

/** The distance between two cells' centres: in map units, or in metres on a lon/lat grid. */
export function cellDistance(grid: Grid, from: number, to: number): number {
  const row = Math.floor(from / grid.width);
  const rows = Math.floor(to / grid.width) - row;
  return offsetDistance(grid, row, rows, (to % grid.width) - (from % grid.width));
}
