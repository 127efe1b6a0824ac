import type { RunControl } from "@vagile/core";
import type { SparseMatrix } from "./matrix.js";

/** Where a matrix's unknowns lie on a grid. Several may share a cell. */
export interface GridLayout {
  readonly width: number;
  readonly height: number;
  /** The cell of each unknown, row by row from 0. */
  readonly cells: Int32Array;
}

/** What is known of a matrix beyond its entries. */
export interface SystemOptions extends RunControl {
  /** Makes the set-up quicker when entries join only nearby cells. */
  grid?: GridLayout;
  /**
   * For a matrix with no positive entry off the diagonal: its exact row sums, none negative.
   * Pivots are then built from them without a subtraction, which keeps every digit of a nearly
   * singular system.
   */
  rowSums?: Float64Array;
}

/** Solves systems with one square matrix A. A solution that fails its residual check throws. */
export interface Solver {
  /** The x with A x = b. */
  solve(b: ArrayLike<number>, control?: RunControl): Promise<Float64Array>;
  /** The x with Aᵀ x = b. */
  solveTransposed(b: ArrayLike<number>, control?: RunControl): Promise<Float64Array>;
}

/** A matrix in factors, which also give parts of its inverse at about the cost of factoring. */
export interface Factorization extends Solver {
  readonly method: "cholesky" | "lu";
  /** The diagonal of A⁻¹. */
  inverseDiagonal(control?: RunControl): Promise<Float64Array>;
  /** A⁻¹ at the positions where A stores an entry, stored zeros included. */
  inverseAtEntries(control?: RunControl): Promise<SparseMatrix>;
}
