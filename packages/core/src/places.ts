import * as z from "zod";
import { InputError } from "./errors.js";
import { cellAt, describeExtent, tidy, type Grid } from "./grid.js";

/** A cell of a map, by a point in it or by its row and column, counted from 0 at the top left. */
export type Place =
  { readonly x: number; readonly y: number } | { readonly row: number; readonly col: number };

/** An option or scenario key that holds a {@link Place}. */
export const placeKey = () =>
  z
    .union([
      z.strictObject({ x: z.number(), y: z.number() }),
      z.strictObject({ row: z.int(), col: z.int() }),
    ])
    .meta({ input: "place" });

/** A place as a message names it. */
export function describePlace(place: Place): string {
  return "x" in place
    ? `x ${tidy(place.x)}, y ${tidy(place.y)}`
    : `row ${place.row}, column ${place.col}`;
}

/** The cell at a place, or undefined off the map. */
export function findCell(grid: Grid, place: Place): number | undefined {
  if ("x" in place) return cellAt(grid, place.x, place.y);
  const { row, col } = place;
  const inside = row >= 0 && row < grid.height && col >= 0 && col < grid.width;
  return inside ? row * grid.width + col : undefined;
}

/** Sentences on a place that is off the map: where the map is, and the likely mistake. */
export function explainOutside(grid: Grid, place: Place): string {
  const outside = `${describePlace(place)} is outside the map`;
  if (!("x" in place)) {
    return `${outside}, whose rows run from 0 to ${grid.height - 1} and columns from 0 to ${grid.width - 1}.`;
  }
  return `${outside}, which spans ${describeExtent(grid)}.${likelyMistake(grid, place.x, place.y)}`;
}

function likelyMistake(grid: Grid, x: number, y: number): string {
  if (cellAt(grid, y, x) !== undefined) return " It would be inside with x and y swapped.";
  const couldBeDegrees = Math.abs(x) <= 360 && Math.abs(y) <= 180;
  if (!grid.crs?.lonLat) {
    const farFromOrigin = Math.max(Math.abs(grid.left), Math.abs(grid.top)) > 360;
    return couldBeDegrees && farFromOrigin
      ? " It looks like degrees, but the map is projected: project the point to the map's CRS."
      : "";
  }
  if (!couldBeDegrees) return " It looks projected, but the map is in degrees.";
  const turned = [x - 360, x + 360].find((longitude) => cellAt(grid, longitude, y) !== undefined);
  return turned === undefined ? "" : ` The map counts that longitude as ${tidy(turned)}.`;
}

/** The cell at a place, which must be on the map. */
export function cellOfPlace(grid: Grid, place: Place, key: string): number {
  const cell = findCell(grid, place);
  if (cell === undefined) throw new InputError(`${key}: ${explainOutside(grid, place)}`, { key });
  return cell;
}

/** Whether a grid circles the globe, so that its west and east edges meet. */
export function spansGlobe(grid: Grid): boolean {
  const gap = Math.abs(grid.width * grid.cellWidth - 360);
  return grid.crs?.lonLat === true && gap < 1e-3 * grid.cellWidth;
}
