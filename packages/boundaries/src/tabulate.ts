import { InputError, type Boundary, type Grid, type Miss } from "@vagile/core";
import { messageOf, quote } from "@vagile/core/internal";

/** How many rows and columns a move can span. */
export interface Reach {
  readonly rows: number;
  readonly cols: number;
}

/** A boundary rule as plain data, which a worker can be sent. */
export interface BoundaryTable {
  readonly reach: Reach;
  /** At `row + reach.rows`: the row on the map, or `~side` (negative) if it stays outside. */
  readonly rows: Int32Array;
  /** At `col + reach.cols`: the column on the map, or `~side` (negative) if it stays outside. */
  readonly cols: Int32Array;
  /** The share lost by side: 0 north, 1 south, 2 west, 3 east, 4 no-data. */
  readonly loss: Float64Array;
  /** Whether any index within reach comes back onto the map. */
  readonly redirects: boolean;
}

const SIDES: readonly Miss[] = ["north", "south", "west", "east", "no-data"];

/** The index of no-data in {@link BoundaryTable.loss}. */
export const NO_DATA = 4;

/** Asks a boundary rule everything that a model can need of it, and checks the answers. */
export function tabulateBoundary(
  boundary: Boundary,
  grid: Pick<Grid, "width" | "height">,
  reach: Reach,
  key = "boundary",
): BoundaryTable {
  const rows = tabulateAxis(boundary, "row", grid.height, reach.rows, key);
  const cols = tabulateAxis(boundary, "col", grid.width, reach.cols, key);
  const onMap = (table: Int32Array) => table.reduce((sum, index) => sum + Number(index >= 0), 0);
  return {
    reach: { rows: reach.rows, cols: reach.cols },
    rows,
    cols,
    loss: Float64Array.from(SIDES, (side) => lossAt(boundary, side, key)),
    redirects: onMap(rows) > grid.height || onMap(cols) > grid.width,
  };
}

function tabulateAxis(
  boundary: Boundary,
  axis: "row" | "col",
  size: number,
  reach: number,
  key: string,
): Int32Array {
  const firstSide = SIDES.indexOf(axis === "row" ? "north" : "west");
  return new Int32Array(size + 2 * reach).map((_, slot) => {
    const index = slot - reach;
    if (index >= 0 && index < size) return index;
    const call = `redirect(${index}, ${size}, "${axis}")`;
    const target = ask(() => boundary.redirect?.(index, size, axis), call, key);
    if (target === undefined) return ~(index < 0 ? firstSide : firstSide + 1);
    if (isBetween(target, 0, size - 1) && Number.isInteger(target)) return target;
    throw new InputError(
      `${key}: ${call} gave ${quote(target)}. Return a whole number from 0 to ${size - 1}, ` +
        `or undefined to leave the move outside the map.`,
      { key },
    );
  });
}

function lossAt(boundary: Boundary, side: Miss, key: string): number {
  const call = `loss("${side}")`;
  const share = ask(() => boundary.loss(side), call, key);
  if (isBetween(share, 0, 1)) return share;
  throw new InputError(
    `${key}: ${call} gave ${quote(share)}. Return the share that is lost, from 0 to 1, ` +
      `for each of ${SIDES.join(", ")}.`,
    { key },
  );
}

function isBetween(value: unknown, low: number, high: number): value is number {
  return typeof value === "number" && value >= low && value <= high;
}

function ask(question: () => unknown, call: string, key: string): unknown {
  try {
    return question();
  } catch (cause) {
    throw new InputError(`${key}: ${call} failed: ${messageOf(cause)}. Correct the plugin.`, {
      key,
      cause,
    });
  }
}
