import type { Checkpoint } from "@vagile/core/internal";
import { forEachRow, type Habitat } from "./patches.js";

/** Each cell's nearest patch, and how many king's moves away it is. */
export interface NearestPatch {
  readonly patchOf: Int32Array;
  readonly distance: Uint16Array | Int32Array;
}

/** Lets `length` cells from `to` each take over the patch of the matching cell from `from`. */
function offer(nearest: NearestPatch, from: number, to: number, length: number, step = 1): void {
  const { patchOf, distance } = nearest;
  for (let left = length; left > 0; left--, from += step, to += step) {
    if (distance[from] + 1 >= distance[to]) continue;
    distance[to] = distance[from] + 1;
    patchOf[to] = patchOf[from];
  }
}

function sweepRow(habitat: Habitat, nearest: NearestPatch, row: number, fromRow: number): void {
  const { width, height } = habitat.grid;
  const [first, last] = [row * width, (row + 1) * width - 1];
  if (fromRow >= 0 && fromRow < height) {
    const from = fromRow * width;
    offer(nearest, from, first, width);
    offer(nearest, from, first + 1, width - 1);
    offer(nearest, from + 1, first, width - 1);
    if (habitat.wrap) {
      offer(nearest, from, last, 1);
      offer(nearest, from + width - 1, first, 1);
    }
  }
  for (let lap = habitat.wrap ? 2 : 1; lap > 0; lap--) {
    offer(nearest, first, first + 1, width - 1);
    offer(nearest, last, last - 1, width - 1, -1);
    if (!habitat.wrap) continue;
    offer(nearest, last, first, 1);
    offer(nearest, first, last, 1);
  }
}

/**
 * Extends `patchOf` to every cell. One sweep down and one up are exact, since a shortest path
 * never needs to go both ways.
 */
export async function findNearestPatch(
  habitat: Habitat,
  patchOf: Int32Array,
  checkpoint: Checkpoint,
): Promise<NearestPatch> {
  const { grid } = habitat;
  const unreached = Math.max(grid.width, grid.height);
  const distance = new (unreached < 2 ** 16 ? Uint16Array : Int32Array)(patchOf.length);
  for (let cell = 0; cell < patchOf.length; cell++)
    if (patchOf[cell] < 0) distance[cell] = unreached;
  const nearest = { patchOf, distance };
  await forEachRow(grid, "measuring gaps southwards", checkpoint, (row) => {
    sweepRow(habitat, nearest, row, row - 1);
  });
  await forEachRow(grid, "measuring gaps northwards", checkpoint, (done) => {
    sweepRow(habitat, nearest, grid.height - 1 - done, grid.height - done);
  });
  return nearest;
}
