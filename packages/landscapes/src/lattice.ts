import { InputError, type Grid } from "@vagile/core";
import { describeExtent, EARTH_RADIUS } from "@vagile/core/internal";

/** Evenly spaced points on a plane, in the unit of the range. */
export type Lattice = Pick<Grid, "width" | "height" | "cellWidth" | "cellHeight">;

const RADIANS = Math.PI / 180;
const TOLERATED_STRETCH = 0.1;

/** The grid as a plane. Lon/lat cells all get the size, in metres, of those at mid-latitude. */
export function flatten(grid: Grid, range: number): { lattice: Lattice; warnings: string[] } {
  if (!grid.crs?.lonLat) return { lattice: grid, warnings: warnOfShortRange(grid, range, "") };
  const north = grid.top - grid.cellHeight / 2;
  const south = north - (grid.height - 1) * grid.cellHeight;
  if (north > 90 + 1e-6 || south < -90 - 1e-6) {
    throw new InputError(
      `grid is in longitude and latitude, but reaches past a pole: ${describeExtent(grid)}. ` +
        `Correct its extent or its CRS.`,
      { key: "grid" },
    );
  }
  const middle = (north + south) / 2;
  const narrowing = Math.cos(middle * RADIANS);
  const lattice = {
    ...grid,
    cellWidth: grid.cellWidth * RADIANS * EARTH_RADIUS * narrowing,
    cellHeight: grid.cellHeight * RADIANS * EARTH_RADIUS,
  };
  const warnings = warnOfShortRange(lattice, range, " metres");
  const stretch = Math.max(
    ...[north, south].map((latitude) => Math.abs(Math.cos(latitude * RADIANS) / narrowing - 1)),
  );
  if (stretch > TOLERATED_STRETCH) {
    warnings.push(
      `On this lon/lat grid the east-west range holds at latitude ${middle.toFixed(1)}, and is ` +
        `off by up to ${Math.round(100 * stretch)}% at the edges. A projected grid avoids that.`,
    );
  }
  return { lattice, warnings };
}

function warnOfShortRange(lattice: Lattice, range: number, unit: string): string[] {
  const cell = Math.min(lattice.cellWidth, lattice.cellHeight);
  if (range >= cell / 10) return [];
  return [
    `range is ${range}${unit} and cells are ${Number(cell.toPrecision(4))}${unit} apart, so ` +
      `neighbours are all but independent. Check the unit of range.`,
  ];
}
