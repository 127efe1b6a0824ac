import type { GridLayout, SparseMatrix } from "@vagile/sparse";

/** A chain's transient part, in arrays that workers can share. */
export interface Moves {
  /** I − Q. Off the diagonal it holds −Q; stored zeros are allowed. */
  readonly system: SparseMatrix;
  /** The diagonal of Q, which 1 minus the system's diagonal would give only to rounding. */
  readonly stay: Float64Array;
  /** Present when each state is one cell, in rising order, and moves reach only its 8 neighbours. */
  readonly stencil?: GridLayout & { readonly wraps: boolean };
}

/** The iteration x ← x Q + source (forward) or x ← Q x + source (backward). No value is negative. */
export interface Iteration {
  readonly direction: "forward" | "backward";
  readonly start: Float64Array;
  readonly source?: Float64Array;
  /** States whose columns of Q count as 0. */
  readonly blocked?: readonly number[];
  /** After how many steps x is wanted: rising, from 0. */
  readonly times: readonly number[];
}
