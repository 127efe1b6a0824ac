import { createGrid, type Band, type Crs, type Grid } from "@vagile/core";
import { damaged, refusal } from "./refusals.js";

/** As in GDAL: the first cell's outer corner, and the steps in x and y along a row and a column. */
export type Geotransform = readonly number[];

const WARP = "Warp it to north-up (gdalwarp, terra::rectify).";

/** A skew that moves no cell by this share of its side is rounding, not rotation. */
const NEGLIGIBLE_SKEW = 1e-9;

export function notNorthUp(file: string, how: string) {
  return refusal(file, `${how}. ${WARP}`);
}

/** For files that give the centre of the first cell. */
export function centreToCorner([x, dx, skewX, y, skewY, dy]: Geotransform): Geotransform {
  return [x - (dx + skewX) / 2, dx, skewX, y - (skewY + dy) / 2, skewY, dy];
}

/** The north-up grid of a file, and whether its rows are stored from south to north. */
export function placeGrid(
  file: string,
  { width, height }: { width: number; height: number },
  transform: Geotransform | undefined,
  crs: Crs | undefined,
): { grid: Grid; southUp: boolean } {
  if (!transform) {
    return { grid: createGrid({ width, height, crs, georeferenced: false }), southUp: false };
  }
  const [left, dx, skewX, y, skewY, dy] = transform;
  const skewed = (shift: number, side: number) =>
    Math.abs(shift) > NEGLIGIBLE_SKEW * Math.abs(side);
  if (skewed(skewX * height, dx) || skewed(skewY * width, dy)) {
    throw notNorthUp(file, "has a rotated grid");
  }
  if (transform.length !== 6 || !transform.every(Number.isFinite) || dx === 0 || dy === 0) {
    throw damaged(file, `its corner is at ${left}, ${y} and its cells measure ${dx} × ${-dy}`);
  }
  if (dx < 0) throw notNorthUp(file, "has columns that run from east to west");
  const southUp = dy > 0;
  const top = southUp ? y + height * dy : y;
  const cells = { cellWidth: dx, cellHeight: Math.abs(dy) };
  return { grid: createGrid({ width, height, left, top, ...cells, crs }), southUp };
}

export function flipRows(values: Band, width: number): void {
  for (
    let upper = 0, lower = values.length - width;
    upper < lower;
    upper += width, lower -= width
  ) {
    const row = values.slice(upper, upper + width);
    values.copyWithin(upper, lower, lower + width);
    values.set(row, lower);
  }
}
