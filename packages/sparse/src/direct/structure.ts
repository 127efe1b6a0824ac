import { sharedArray, toShared } from "@vagile/core/internal";
import type { SparseMatrix } from "../matrix.js";
import type { EliminationTree } from "../ordering/tree.js";
import { sortRange } from "../sort-range.js";

/**
 * Where the factors have entries. Each group of the tree has a dense front: its own unknowns (the
 * pivots), padding up to a whole tile, its border, and one last row for the matrix's row sums.
 */
export interface Structure extends EliminationTree {
  /** The position of each unknown in the order. */
  readonly positions: Int32Array;
  readonly borderStarts: Int32Array;
  /** For each group, in rising order, the later positions that its subtree is joined to. */
  readonly borders: Int32Array;
  /** The row that each entry of `borders` has in the front of the group's parent. */
  readonly rowsInParent: Int32Array;
  /** The first group of each group's subtree. */
  readonly subtreeStarts: Int32Array;
  /** Where each group's columns begin in a factor; the last entry is the factor's length. */
  readonly factorStarts: Float64Array;
  /** The work, in rough multiplications, of all groups before each. */
  readonly workBefore: Float64Array;
}

export const TILE_SIDE = 4;
export const tilesFor = (count: number) => (count + TILE_SIDE - 1) >> 2;

export const pivotCount = ({ starts }: EliminationTree, group: number) =>
  starts[group + 1] - starts[group];

export const borderCount = ({ borderStarts }: Structure, group: number) =>
  borderStarts[group + 1] - borderStarts[group];

export const updateTiles = (structure: Structure, group: number) =>
  tilesFor(borderCount(structure, group) + 1);

export const frontTiles = (structure: Structure, group: number) =>
  tilesFor(pivotCount(structure, group)) + updateTiles(structure, group);

export const subtreeWork = ({ workBefore, subtreeStarts }: Structure, group: number) =>
  workBefore[group + 1] - workBefore[subtreeStarts[group]];

export const totalWork = ({ workBefore }: Structure) => workBefore[workBefore.length - 1];

/** Sets `rowOf[position]` for every unknown in a group's front. */
export function numberFront(
  { starts, borderStarts, borders }: Pick<Structure, "starts" | "borderStarts" | "borders">,
  group: number,
  rowOf: Int32Array,
): void {
  let row = 0;
  for (let at = starts[group]; at < starts[group + 1]; at++) rowOf[at] = row++;
  row = TILE_SIDE * tilesFor(row);
  for (let at = borderStarts[group]; at < borderStarts[group + 1]; at++) rowOf[borders[at]] = row++;
}

function findBorders(
  { rowStarts, colIndices, rows }: SparseMatrix,
  { order, starts, parents }: EliminationTree,
  positions: Int32Array,
  subtreeStarts: Int32Array,
) {
  const borderStarts = sharedArray(Int32Array, parents.length + 1);
  const seenBy = new Int32Array(rows).fill(-1);
  let borders = new Int32Array(4 * rows);
  let count = 0;
  for (let group = 0; group < parents.length; group++) {
    const end = starts[group + 1];
    if (count + rows - end > borders.length) {
      const full = borders;
      (borders = new Int32Array(2 * full.length)).set(full);
    }
    for (let child = group - 1; child >= subtreeStarts[group]; child = subtreeStarts[child] - 1) {
      for (let at = borderStarts[child]; at < borderStarts[child + 1]; at++) {
        const position = borders[at];
        if (position < end || seenBy[position] === group) continue;
        seenBy[(borders[count++] = position)] = group;
      }
    }
    for (let pivot = starts[group]; pivot < end; pivot++) {
      const row = order[pivot];
      for (let entry = rowStarts[row], last = rowStarts[row + 1]; entry < last; entry++) {
        const position = positions[colIndices[entry]];
        if (position < end || seenBy[position] === group) continue;
        seenBy[(borders[count++] = position)] = group;
      }
    }
    sortRange(borders, borderStarts[group], count);
    borderStarts[group + 1] = count;
  }
  return { borderStarts, borders: toShared(borders.subarray(0, count)) };
}

function placeChildren(structure: Structure): void {
  const { order, parents, subtreeStarts, borderStarts, borders, rowsInParent } = structure;
  const rowOf = new Int32Array(order.length);
  for (let group = 0; group < parents.length; group++) {
    if (subtreeStarts[group] < group) numberFront(structure, group, rowOf);
    for (let child = group - 1; child >= subtreeStarts[group]; child = subtreeStarts[child] - 1) {
      for (let at = borderStarts[child]; at < borderStarts[child + 1]; at++) {
        rowsInParent[at] = rowOf[borders[at]];
      }
    }
  }
}

function measureFronts(structure: Structure): void {
  const { parents, factorStarts, workBefore } = structure;
  for (let group = 0; group < parents.length; group++) {
    const pivots = pivotCount(structure, group);
    const border = borderCount(structure, group);
    const side = pivots + border;
    factorStarts[group + 1] = factorStarts[group] + (pivots * (pivots + 1)) / 2 + pivots * border;
    // Clearing, adding and moving an entry cost about as much as 30 multiplications.
    const work = (side * side * side - border * border * border) / 6 + 15 * side * side + 3000;
    workBefore[group + 1] = workBefore[group] + work;
  }
}

/** Works out the factors' structure for a structurally symmetric matrix. */
export function analyze(pattern: SparseMatrix, tree: EliminationTree): Structure {
  const { order, starts, parents } = tree;
  const positions = sharedArray(Int32Array, order.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  const subtreeStarts = parents.map((_, group) => group);
  for (let group = 0; group < parents.length - 1; group++) {
    subtreeStarts[parents[group]] = Math.min(subtreeStarts[parents[group]], subtreeStarts[group]);
  }
  const { borderStarts, borders } = findBorders(pattern, tree, positions, subtreeStarts);
  const structure = {
    order: toShared(order),
    starts: toShared(starts),
    parents: toShared(parents),
    subtreeStarts: toShared(subtreeStarts),
    positions,
    borderStarts,
    borders,
    rowsInParent: sharedArray(Int32Array, borders.length),
    factorStarts: sharedArray(Float64Array, parents.length + 1),
    workBefore: sharedArray(Float64Array, parents.length + 1),
  };
  placeChildren(structure);
  measureFronts(structure);
  return structure;
}
