/** A matrix in compressed rows. Within a row the columns rise, and none repeats. */
export interface SparseMatrix {
  readonly rows: number;
  readonly cols: number;
  /** Row i holds the entries from `rowStarts[i]` up to `rowStarts[i + 1]`. */
  readonly rowStarts: Int32Array;
  /** The column of each entry, from 0. */
  readonly colIndices: Int32Array;
  readonly values: Float64Array;
}
