import type { Grid } from "@vagile/core";
import type { Checkpoint } from "@vagile/core/internal";
import { SUITABLE } from "../suitable.js";
import { join, numberSets } from "./disjoint-sets.js";

/** The suitable cells of a grid, and whether its west and east edges meet. */
export interface Habitat {
  readonly grid: Grid;
  readonly state: Uint8Array;
  readonly wrap: boolean;
}

/** Patches are the clusters at radius 1, numbered from 0 in order of their lowest cell. */
export interface Patches {
  /** For each suitable cell, its patch. */
  readonly patchOf: Int32Array;
  /** The number of cells in each patch. */
  readonly sizes: Int32Array;
}

const CELLS_BETWEEN_CHECKPOINTS = 1 << 18;

/** Visits the rows from 0 up, with a pause now and then. */
export async function forEachRow(
  { width, height }: Grid,
  phase: string,
  checkpoint: Checkpoint,
  visit: (row: number) => void,
): Promise<void> {
  const stride = Math.ceil(CELLS_BETWEEN_CHECKPOINTS / width);
  for (let row = 0; row < height; row++) {
    if (row % stride === 0) await checkpoint(phase, row, height);
    visit(row);
  }
}

function joinRow({ grid: { width }, state, wrap }: Habitat, parents: Int32Array, row: number) {
  const first = row * width;
  const last = first + width - 1;
  for (let cell = first; cell <= last; cell++) {
    if (state[cell] !== SUITABLE) continue;
    const continuesRun = cell > first && state[cell - 1] === SUITABLE;
    parents[cell] = continuesRun ? parents[cell - 1] : cell;
    if (row === 0) continue;
    // Within a run, the cell before has met all the neighbours above but the last.
    const end = Math.min(cell + 1, last) - width;
    const start = continuesRun ? cell + 1 - width : Math.max(cell - 1, first) - width;
    for (let above = start; above <= end; above++)
      if (state[above] === SUITABLE) join(parents, cell, above);
  }
  if (!wrap) return;
  joinAcrossSeam(parents, first, last);
  if (row === 0) return;
  joinAcrossSeam(parents, first, last - width);
  joinAcrossSeam(parents, last, first - width);
}

function joinAcrossSeam(parents: Int32Array, a: number, b: number): void {
  if (parents[a] >= 0 && parents[b] >= 0) join(parents, a, b);
}

/** Finds the patches. Cells in none get -1. */
export async function findPatches(habitat: Habitat, checkpoint: Checkpoint): Promise<Patches> {
  const patchOf = new Int32Array(habitat.state.length).fill(-1);
  await forEachRow(habitat.grid, "finding patches", checkpoint, (row) => {
    joinRow(habitat, patchOf, row);
  });
  const sizes = new Int32Array(numberSets(patchOf));
  for (let cell = 0; cell < patchOf.length; cell++) if (patchOf[cell] >= 0) sizes[patchOf[cell]]++;
  return { patchOf, sizes };
}
