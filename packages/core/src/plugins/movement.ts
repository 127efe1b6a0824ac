/** The expected number after one step, from `n` individuals, growth rate `r` and capacity `K`. */
export type Growth = (n: number, r: number, K: number) => number;

/** How strongly a cell with capacity `K` and `n` residents draws those who reach its ring. */
export type Settlement = (K: number, n: number) => number;

/** The weight of a move between neighbouring cells, from their resistances. */
export type Transition = (from: number, to: number) => number;

/**
 * How far individuals move, the same in every direction. Give at least one member; a model
 * derives what it lacks. Distances are in map units, or in metres on a lon/lat grid.
 */
export interface Kernel {
  /** The share of moves that are no longer than `distance`. */
  readonly cdf?: (distance: number) => number;
  /** The chance per unit area of landing at a point `distance` away. */
  readonly density?: (distance: number) => number;
  /** Draws one distance; `random` gives uniform numbers between 0 and 1. */
  readonly sample?: (random: () => number) => number;
}

/** Where a move can miss the study area: past an edge of the map, or on a no-data cell. */
export type Miss = "north" | "south" | "west" | "east" | "no-data";

/**
 * What becomes of a move that leaves the map or lands on no-data. Models tabulate both members
 * once, so each must give the same answer whenever it is asked.
 */
export interface Boundary {
  /**
   * Brings a row or column index that is below 0, or `size` or more, back onto the map.
   * Undefined leaves it outside.
   */
  readonly redirect?: (index: number, size: number, axis: "row" | "col") => number | undefined;
  /**
   * The share, from 0 to 1, of the moves that miss there that is lost; the rest is shared among
   * the cells that can be reached. Past a corner, the larger of the two edges' shares holds.
   */
  readonly loss: (where: Miss) => number;
}
