import { runStarts } from "../counting-sort.js";
import type { EliminationTree } from "./tree.js";

/** A finished elimination. The typed arrays are indexed by unknown, and grouping overwrites them. */
export interface PivotForest {
  /** Children before their parents. */
  readonly pivots: readonly number[];
  /** A step towards the pivot that an unknown went with; itself for a pivot, -1 for the root. */
  readonly leaders: Int32Array;
  /** Each pivot's parent, or -1. */
  readonly parents: Int32Array;
  /** How many unknowns went with each pivot, and how many later ones they touch. */
  readonly sizes: Int32Array;
  readonly borders: Int32Array;
}

/** The share of a group's entries that may be zeros. In a small group, overhead costs more. */
function toleratedZeros(size: number): number {
  if (size <= 6) return 1;
  if (size <= 16) return 0.5;
  return size <= 48 ? 0.15 : 0.04;
}

/** Merges children into their parents where few zeros result, and returns the pivots left. */
function mergeChildren({ pivots, leaders, parents, sizes, borders }: PivotForest): number[] {
  const zeros = new Float64Array(leaders.length);
  for (const child of pivots) {
    const parent = parents[child];
    if (parent < 0) continue;
    const size = sizes[child] + sizes[parent];
    const padding = sizes[child] * (sizes[parent] + borders[parent] - borders[child]);
    const merged = zeros[child] + zeros[parent] + padding;
    if (merged > toleratedZeros(size) * size * ((size + 1) / 2 + borders[parent])) continue;
    zeros[parent] = merged;
    sizes[parent] = size;
    leaders[child] = parent;
  }
  return pivots.filter((pivot) => leaders[pivot] === pivot);
}

/** Points every unknown straight at its last leader. */
function flatten(leaders: Int32Array): void {
  for (let unknown = 0; unknown < leaders.length; unknown++) {
    if (leaders[unknown] < 0) continue;
    let last = unknown;
    while (leaders[last] !== last) last = leaders[last];
    for (let at = unknown; at !== last;) {
      const next = leaders[at];
      leaders[at] = last;
      at = next;
    }
  }
}

/** Each head's number in a postorder. The root is the extra node `root`, and comes last. */
function postorder(heads: number[], parentOf: (head: number) => number, root: number): Int32Array {
  const spans = new Int32Array(root + 1).fill(1);
  for (const head of heads) spans[parentOf(head)] += spans[head];
  const numbers = new Int32Array(root + 1);
  const lowestTaken = new Int32Array(root + 1);
  numbers[root] = lowestTaken[root] = heads.length;
  for (const head of heads.toReversed()) {
    const parent = parentOf(head);
    numbers[head] = lowestTaken[head] = lowestTaken[parent] - 1;
    lowestTaken[parent] -= spans[head];
  }
  return numbers;
}

/** Gathers pivots into groups large enough for dense kernels, under one root. */
export function groupPivots(forest: PivotForest): EliminationTree {
  const { leaders } = forest;
  const root = leaders.length;
  const heads = mergeChildren(forest);
  flatten(leaders);
  const parentOf = (head: number) =>
    forest.parents[head] < 0 ? root : leaders[forest.parents[head]];
  const numbers = postorder(heads, parentOf, root);
  const parents = new Int32Array(heads.length + 1).fill(-1);
  for (const head of heads) parents[numbers[head]] = numbers[parentOf(head)];

  const groups = leaders.map((leader) => numbers[leader < 0 ? root : leader]);
  const starts = runStarts(groups, parents.length);
  const next = starts.slice();
  const order = new Int32Array(root);
  for (let unknown = 0; unknown < root; unknown++) order[next[groups[unknown]]++] = unknown;
  return { order, starts, parents };
}
