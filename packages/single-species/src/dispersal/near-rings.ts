import type { Reach } from "@vagile/boundaries/internal";
import type { RingChances } from "./ring-chances.js";
import { reachOfRings, type RingGeometry } from "./ring-geometry.js";

/** The rings that take most moves, and are small enough to be weighed whole for any mover. */
export interface NearRings {
  readonly rings: number;
  readonly reach: Reach;
  /** The ring for each equal slice of a uniform draw: `rings + 1` for any farther, or UNDECIDED. */
  readonly bySlice: Uint8Array;
}

// assembly/near-moves.ts has the first two as well, and keeps a bit for each ring in 64.
export const SLICES = 4096;
const UNDECIDED = 255;
export const MOST_NEAR_RINGS = 62;
export const MOST_NEAR_REACH = 64;
/** More rings would widen the tile's margin for hardly anyone. */
const SHARE_LEFT_OVER = 2e-4;

export function chooseNearRings(
  geometry: RingGeometry,
  { upTo, lastRing }: RingChances,
): NearRings {
  const fits = ({ rows, cols }: Reach) => Math.max(rows, cols) <= MOST_NEAR_REACH;
  let most = Math.min(lastRing, MOST_NEAR_RINGS);
  while (most > 0 && !fits(reachOfRings(geometry, most))) most--;
  const rings = upTo.findIndex((share) => share >= upTo[most] - SHARE_LEFT_OVER);

  const bySlice = new Uint8Array(SLICES);
  for (let slice = 0, ring = 0; slice < SLICES; slice++) {
    while (ring <= rings && upTo[ring] <= slice / SLICES) ring++;
    bySlice[slice] = ring > rings || upTo[ring] >= (slice + 1) / SLICES ? ring : UNDECIDED;
  }
  return {
    rings,
    bySlice,
    reach: rings > 0 ? reachOfRings(geometry, rings) : { rows: 0, cols: 0 },
  };
}
