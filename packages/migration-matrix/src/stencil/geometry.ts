import { InputError, type Grid } from "@vagile/core";
import { describeLayer, EARTH_RADIUS, haversine, type NamedMap } from "@vagile/core/internal";
import type { DistanceChoice } from "../types.js";

/** The sphere that has the Earth's mean radius, and so nearly its area, in metres. */
const MEAN_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** How a grid is measured. Rows and offsets may be fractions, and may lie off the map. */
export interface Geometry {
  /** Whether every row looks the same. */
  readonly flat: boolean;
  readonly cellHeight: number;
  /** A cell's area over its height: 0 past a pole. */
  cellWidth(row: number): number;
  distance(row: number, rows: number, cols: number): number;
  /** The columns that go round the globe; infinite on a plane. */
  readonly circuit: number;
}

function planeGeometry({ cellWidth, cellHeight }: Grid): Geometry {
  return {
    flat: true,
    cellHeight,
    cellWidth: () => cellWidth,
    distance: (_, rows, cols) => Math.sqrt((rows * cellHeight) ** 2 + (cols * cellWidth) ** 2),
    circuit: Infinity,
  };
}

function globeGeometry(grid: Grid): Geometry {
  const cellHeight = MEAN_RADIUS * grid.cellHeight * RADIANS;
  const latitude = (row: number) => grid.top - (row + 0.5) * grid.cellHeight;
  const sine = (row: number) => Math.sin(Math.max(-90, Math.min(90, latitude(row))) * RADIANS);
  const circuit = 360 / grid.cellWidth;
  return {
    flat: false,
    cellHeight,
    cellWidth: (row) =>
      (MEAN_RADIUS ** 2 * grid.cellWidth * RADIANS * (sine(row - 0.5) - sine(row + 0.5))) /
      cellHeight,
    distance: (row, rows, cols) =>
      haversine(0, latitude(row), cols * grid.cellWidth, latitude(row + rows)) *
      (MEAN_RADIUS / EARTH_RADIUS),
    circuit: Math.abs(circuit - Math.round(circuit)) < 1e-3 ? Math.round(circuit) : circuit,
  };
}

/** Refuses to guess whether the distances on a lon/lat grid are metres or degrees. */
export function chooseGeometry(map: NamedMap, distance: DistanceChoice | undefined): Geometry {
  const lonLat = map.grid.crs?.lonLat === true;
  if (lonLat && distance === "greatCircle") return globeGeometry(map.grid);
  if (distance === "planar" || (!lonLat && !distance)) return planeGeometry(map.grid);
  const problem = lonLat
    ? `is in longitude and latitude. Set distance to "greatCircle" to give distances in metres, ` +
      `or to "planar" to treat degrees as flat coordinates.`
    : `is not in longitude and latitude, so distance cannot be "greatCircle". Remove distance.`;
  throw new InputError(`${describeLayer(map)} ${problem}`, { key: "distance", file: map.file });
}
