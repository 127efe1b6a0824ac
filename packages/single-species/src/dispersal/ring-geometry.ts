import type { Grid } from "@vagile/core";
import { EARTH_RADIUS, offsetDistance } from "@vagile/core/internal";
import { roundToEven } from "../rounding.js";

/** How distances become ring numbers on one grid. */
export interface RingGeometry {
  readonly grid: Grid;
  /** The width of a ring: in map units, or in metres on a lon/lat grid. */
  readonly unit: number;
  /** Ring j spans the rounded distances j - band to j + band - 1; 0 on square cells. */
  readonly band: number;
}

/** The cells of one ring, as offsets from its source, on the grid continued past its edges. */
export interface Ring {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
  /** The same offsets as differences of cell numbers; sound only away from the edges. */
  readonly cells: Int32Array;
  readonly reachRows: number;
  readonly reachCols: number;
}

const RADIANS = Math.PI / 180;

export function measureRings(grid: Grid, valid: Uint8Array): RingGeometry {
  const { width, height, cellWidth, cellHeight } = grid;
  if (!grid.crs?.lonLat && Math.abs(cellWidth - cellHeight) <= 1e-6 * cellWidth) {
    return { grid, unit: cellWidth, band: 0 };
  }
  let shortest = Infinity;
  let longest = 0;
  for (let row = 0; row < height; row++) {
    if (!valid.subarray(row * width, (row + 1) * width).includes(1)) continue;
    const distances = [offsetDistance(grid, row, 0, 1), offsetDistance(grid, row, 1, 0)];
    if (row > 0) distances.push(offsetDistance(grid, row, -1, 1));
    if (row < height - 1) distances.push(offsetDistance(grid, row, 1, 1));
    // On a row of cells centred on a pole, east is no distance at all.
    shortest = Math.min(
      shortest,
      ...distances.filter((distance) => distance > 1e-9 * distances[1]),
    );
    longest = Math.max(longest, ...distances);
  }
  // Cells smaller than a map unit would lose their size to rounding.
  const whole = shortest < 1 ? (distance: number) => distance : roundToEven;
  const unit = whole(shortest);
  return { grid, unit, band: Math.max(1, roundToEven(whole(longest) / unit / 2)) };
}

/** A ring number past which no ring holds a cell of the map, from any source. */
export function lastRingOnMap({ grid, unit, band }: RingGeometry): number {
  const across = grid.width * grid.cellWidth;
  const down = grid.height * grid.cellHeight;
  const farthest = grid.crs?.lonLat
    ? EARTH_RADIUS * Math.min(Math.PI, Math.hypot(across, down) * RADIANS)
    : Math.hypot(across, down);
  return Math.ceil(farthest / unit) + band;
}

/** How many rows and columns away the cells of rings 1 to `ring` can lie. */
export function reachOfRings({ grid, unit, band }: RingGeometry, ring: number) {
  const distance = (ring + band + 0.5) * unit;
  if (!grid.crs?.lonLat) {
    return {
      rows: Math.ceil(distance / grid.cellHeight),
      cols: Math.ceil(distance / grid.cellWidth),
    };
  }
  const degrees = distance / EARTH_RADIUS / RADIANS;
  const poleward = Math.max(Math.abs(grid.top), Math.abs(grid.top - grid.height * grid.cellHeight));
  const east =
    poleward + degrees >= 90
      ? 180
      : Math.asin(Math.sin(degrees * RADIANS) / Math.cos(poleward * RADIANS)) / RADIANS;
  return { rows: Math.ceil(degrees / grid.cellHeight), cols: Math.ceil(east / grid.cellWidth) };
}

/** How many of the column offsets 0, 1, 2, … have a rounded distance of at most `limit`. */
function columnsWithin({ grid, unit }: RingGeometry, row: number, rows: number, limit: number) {
  if (limit < 0) return 0;
  const distance = (limit + 0.5) * unit;
  if (grid.crs?.lonLat) return columnsOnSphere(grid, row, rows, distance);
  const south = rows * grid.cellHeight;
  let count = Math.ceil(Math.sqrt(Math.max(0, distance ** 2 - south ** 2)) / grid.cellWidth) + 1;
  // Oblong cells can lie exactly between two rings; the rounding rule decides.
  while (count > 0 && roundToEven(offsetDistance(grid, row, rows, count - 1) / unit) > limit)
    count--;
  return count;
}

function columnsOnSphere(grid: Grid, row: number, rows: number, distance: number): number {
  const from = grid.top - (row + 0.5) * grid.cellHeight;
  const to = from - rows * grid.cellHeight;
  if (Math.abs(to) > 90) return 0;
  const angle = Math.min(Math.PI, distance / EARTH_RADIUS);
  const share =
    (Math.sin(angle / 2) ** 2 - Math.sin(((to - from) * RADIANS) / 2) ** 2) /
    (Math.cos(from * RADIANS) * Math.cos(to * RADIANS));
  if (!(share >= 0)) return 0;
  const degrees = share >= 1 ? 180 : (2 * Math.asin(Math.sqrt(share))) / RADIANS;
  return Math.floor(degrees / grid.cellWidth + 1e-9) + 1;
}

/** Lists ring `ring` around a source in `row`, which matters only on a lon/lat grid. */
export function listRing(geometry: RingGeometry, row: number, ring: number): Ring {
  const { grid, band } = geometry;
  const outer = band === 0 ? ring : ring + band - 1;
  // Half-way round the globe, east and west are one cell.
  const antipode = grid.crs?.lonLat ? 180 / grid.cellWidth : NaN;
  const reach = reachOfRings(geometry, ring).rows;
  const rows: number[] = [];
  const cols: number[] = [];
  let [reachRows, reachCols] = [0, 0];
  for (let south = -reach; south <= reach; south++) {
    const end = columnsWithin(geometry, row, south, outer);
    const start = Math.max(
      columnsWithin(geometry, row, south, ring - band - 1),
      south === 0 ? 1 : 0,
    );
    for (let east = start; east < end; east++) {
      rows.push(south);
      cols.push(east);
      if (east === 0 || Math.abs(east - antipode) < 1e-6) continue;
      rows.push(south);
      cols.push(-east);
    }
    if (end <= start) continue;
    reachRows = Math.max(reachRows, Math.abs(south));
    reachCols = Math.max(reachCols, end - 1);
  }
  const cells = new Int32Array(rows.length);
  for (let at = 0; at < cells.length; at++) cells[at] = rows[at] * grid.width + cols[at];
  return { rows: new Int32Array(rows), cols: new Int32Array(cols), cells, reachRows, reachCols };
}
