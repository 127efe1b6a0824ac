import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";

/** The chance that a move ends in each ring; ring 0 is the source. */
export interface RingChances {
  /** Rings past this one are too far to tell apart, or out of the kernel's reach. */
  readonly lastRing: number;
  /** `upTo[j]` is the chance of a ring from 0 to j. */
  readonly upTo: Float64Array;
  /** The chance of a move past `lastRing`. */
  readonly far: number;
  /** The ring for each equal slice of a uniform draw: `lastRing + 1` is far, -1 undecided. */
  readonly bySlice: Int32Array;
}

export const SLICE_BITS = 12;
const MOST_RINGS = 4_000_000;
/** Numerical cdfs wobble in their last digits. */
const WOBBLE = 1e-9;

/** The first ring from `low` on whose cumulative chance exceeds `draw`. */
export function findRing(upTo: Float64Array, draw: number, low: number): number {
  let high = upTo.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (upTo[middle] > draw) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function ringChances(
  cdf: (distance: number) => number,
  unit: number,
  ringLimit: number,
  key: string,
): RingChances {
  const cumulative: number[] = [];
  for (let ring = 0, reached = 0; ring <= ringLimit && reached < 1; ring++) {
    if (ring === MOST_RINGS) {
      throw new InputError(
        `${key} reaches over more than ${MOST_RINGS} rings of ${unit} map units, the shortest ` +
          `distance between neighbouring cells. Project the maps, or crop them away from the poles.`,
        { key },
      );
    }
    // A distance exactly between two rings belongs to the even one.
    const distance = (ring + 0.5) * unit * (ring % 2 === 0 ? 1 : 1 - 4 * Number.EPSILON);
    const share = cdf(distance);
    if (!(share >= reached - WOBBLE && share <= 1 + WOBBLE)) {
      throw new InputError(
        `${key}: a cdf must rise from 0 to 1, but gives ${quote(share)} at distance ` +
          `${(ring + 0.5) * unit}, after ${reached}. Correct the kernel.`,
        { key },
      );
    }
    reached = Math.min(1, Math.max(reached, share));
    cumulative.push(reached);
  }
  const upTo = Float64Array.from(cumulative);
  const slices = 1 << SLICE_BITS;
  const bySlice = new Int32Array(slices);
  for (let slice = 0, ring = 0; slice < slices; slice++) {
    while (ring < upTo.length && upTo[ring] <= slice / slices) ring++;
    bySlice[slice] = ring === upTo.length || upTo[ring] >= (slice + 1) / slices ? ring : -1;
  }
  const lastRing = upTo.length - 1;
  return { lastRing, upTo, far: 1 - upTo[lastRing], bySlice };
}
