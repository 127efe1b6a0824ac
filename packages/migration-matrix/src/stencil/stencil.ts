/** The raw weights of the moves that end a number of rows away, column by column. */
export interface Strip {
  readonly rows: number;
  /** The column offset of the first weight. */
  readonly firstCol: number;
  /** Strips that mirror each other share one array. */
  readonly weights: Float64Array;
  readonly total: number;
}

export function createStrip(rows: number, firstCol: number, weights: Float64Array): Strip {
  return { rows, firstCol, weights, total: weights.reduce((sum, weight) => sum + weight, 0) };
}

/** Every move from a cell, as strips from north to south. */
export type Stencil = readonly Strip[];

/** How many rows and columns the moves span. */
export function reachOf(stencils: readonly Stencil[]): { rows: number; cols: number } {
  const reach = { rows: 0, cols: 0 };
  for (const stencil of new Set(stencils)) {
    for (const { rows, firstCol, weights } of stencil) {
      reach.rows = Math.max(reach.rows, Math.abs(rows));
      reach.cols = Math.max(reach.cols, -firstCol, firstCol + weights.length - 1);
    }
  }
  return reach;
}
