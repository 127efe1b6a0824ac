import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";

/** The chance that a move ends in each ring; ring 0 is the source. */
export interface RingChances {
  /** Rings past this one are too far to tell apart, or out of the kernel's reach. */
  readonly lastRing: number;
  /** `upTo[j]` is the chance of a ring from 0 to j. */
  readonly upTo: Float64Array;
}

const MOST_RINGS = 4_000_000;
/** Numerical cdfs wobble in their last digits. */
const WOBBLE = 1e-9;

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
  return { lastRing: cumulative.length - 1, upTo: Float64Array.from(cumulative) };
}
