import type { Checkpoint } from "@vagile/core/internal";
import { join, separateSets } from "./disjoint-sets.js";
import { findNearestPatch, type NearestPatch } from "./nearest-patch.js";
import { forEachRow, type Habitat, type Patches } from "./patches.js";

/** A minimum spanning tree of the patches, shortest bridge first. */
export interface Bridges {
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The least radius that crosses each bridge. */
  readonly span: Int32Array;
}

const SPARE_ROOM = 1 << 12;

/** Collects bridges in room that depends only on the number of patches. */
class BridgeList {
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly span: Int32Array;
  private length = 0;

  constructor(private readonly patchCount: number) {
    const room = () => new Int32Array(2 * patchCount + SPARE_ROOM);
    [this.from, this.to, this.span] = [room(), room(), room()];
  }

  add(a: number, b: number, span: number): void {
    const last = this.length - 1;
    if (last >= 0 && this.from[last] === a && this.to[last] === b) {
      this.span[last] = Math.min(this.span[last], span);
      return;
    }
    if (this.length === this.span.length) this.prune();
    this.from[this.length] = a;
    this.to[this.length] = b;
    this.span[this.length++] = span;
  }

  /** Kruskal's method: drops each bridge whose ends are already joined by shorter ones. */
  prune(): Bridges {
    const order = this.orderBySpan();
    const parents = separateSets(this.patchCount);
    let length = 0;
    for (const bridge of order)
      if (join(parents, this.from[bridge], this.to[bridge])) order[length++] = bridge;
    this.length = length;
    const [from, to, span] = [this.from, this.to, this.span].map((column) => {
      // The parents have done their work, and serve as scratch.
      for (let at = 0; at < length; at++) parents[at] = column[order[at]];
      column.set(parents.subarray(0, length));
      return column.subarray(0, length);
    });
    return { from, to, span };
  }

  private orderBySpan(): Int32Array {
    const { span, length } = this;
    let longest = 0;
    for (let at = 0; at < length; at++) longest = Math.max(longest, span[at]);
    const starts = new Int32Array(longest + 2);
    for (let at = 0; at < length; at++) starts[span[at] + 1]++;
    for (let size = 0; size <= longest; size++) starts[size + 1] += starts[size];
    const order = new Int32Array(length);
    for (let at = 0; at < length; at++) order[starts[span[at]]++] = at;
    return order;
  }
}

/** Adds a bridge wherever the matching cells of two stretches are nearest to different patches. */
function compare(nearest: NearestPatch, list: BridgeList, a: number, b: number, length: number) {
  const { patchOf, distance } = nearest;
  for (const end = a + length; a < end; a++, b++)
    if (patchOf[a] !== patchOf[b]) list.add(patchOf[a], patchOf[b], distance[a] + distance[b] + 1);
}

/**
 * The bridges that decide the clusters at every radius. Only patches whose surroundings touch
 * need one: a link between any others passes over a chain of bridges that are no longer than it.
 */
export async function findBridges(habitat: Habitat, patches: Patches, checkpoint: Checkpoint) {
  const list = new BridgeList(patches.sizes.length);
  if (patches.sizes.length < 2) return list.prune();
  const nearest = await findNearestPatch(habitat, patches.patchOf, checkpoint);
  const { width } = habitat.grid;
  await forEachRow(habitat.grid, "joining patches", checkpoint, (row) => {
    const [first, last] = [row * width, (row + 1) * width - 1];
    compare(nearest, list, first, first + 1, width - 1);
    if (habitat.wrap) compare(nearest, list, first, last, 1);
    if (row === 0) return;
    compare(nearest, list, first, first - width, width);
    compare(nearest, list, first, first - width + 1, width - 1);
    compare(nearest, list, first + 1, first - width, width - 1);
    if (!habitat.wrap) return;
    compare(nearest, list, first, last - width, 1);
    compare(nearest, list, last, first - width, 1);
  });
  return list.prune();
}
