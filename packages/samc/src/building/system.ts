import { InputError } from "@vagile/core";
import { sharedArray } from "@vagile/core/internal";
import type { SparseMatrix } from "@vagile/sparse";

const MOST_ENTRIES = 2 ** 31 - 1;

/** An empty square matrix that workers can share. Room that is never written takes no memory. */
export function allocateSystem(size: number, mostEntries: number): SparseMatrix {
  if (mostEntries > MOST_ENTRIES) {
    throw new InputError(
      `The chain would have up to ${mostEntries} moves, past the limit of ${MOST_ENTRIES}. ` +
        `Use a coarser or smaller map, or 4 directions.`,
      { key: "resistance" },
    );
  }
  return {
    rows: size,
    cols: size,
    rowStarts: sharedArray(Int32Array, size + 1),
    colIndices: sharedArray(Int32Array, mostEntries),
    values: sharedArray(Float64Array, mostEntries),
  };
}

/** A filled matrix without its spare room. */
export function trimSystem(system: SparseMatrix): SparseMatrix {
  const entries = system.rowStarts[system.rows];
  return {
    ...system,
    colIndices: system.colIndices.subarray(0, entries),
    values: system.values.subarray(0, entries),
  };
}
