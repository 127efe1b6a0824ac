// A distance distribution cut into thin rings. A cell's share is the sum of the arcs that cross
// it, so the shares of all cells add up to the whole, and no density is needed.

type Cdf = (distance: number) => number;

/** A ring is cut again while one half holds more than this of its mass, which finds a jump. */
const LOPSIDED = 0.7;
const MOST_CUTS = 40;

export interface Rings {
  /** Ascending. */
  readonly radii: readonly number[];
  readonly masses: readonly number[];
}

export function cutRings(cdf: Cdf, width: number, farthest: number): Rings {
  const radii = [0];
  const masses = [cdf(0)];
  const cut = (inner: number, outer: number, below: number, within: number, cuts: number) => {
    const mass = within - below;
    if (!(mass > 0)) return;
    const middle = (inner + outer) / 2;
    const half = cdf(middle);
    if (
      cuts < MOST_CUTS &&
      mass > 1e-12 &&
      Math.max(half - below, within - half) > LOPSIDED * mass
    ) {
      cut(inner, middle, below, half, cuts + 1);
      cut(middle, outer, half, within, cuts + 1);
    } else {
      radii.push(middle);
      masses.push(mass);
    }
  };
  for (let ring = 0, below = masses[0]; ring * width < farthest && below < 1; ring++) {
    const within = cdf((ring + 1) * width);
    cut(ring * width, (ring + 1) * width, below, within, 0);
    below = within;
  }
  return { radii, masses };
}

function firstFrom(radii: readonly number[], least: number): number {
  let [low, high] = [0, radii.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (radii[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

const otherLeg = (radius: number, leg: number) =>
  Math.sqrt(Math.max(0, radius * radius - leg * leg));

/** The share of moves that end in a rectangle centred `east` and `north` (both 0 or more) away. */
export function shareInRectangle(
  { radii, masses }: Rings,
  east: number,
  north: number,
  width: number,
  height: number,
): number {
  const [left, right] = [Math.max(0, east - width / 2), east + width / 2];
  const [bottom, top] = [Math.max(0, north - height / 2), north + height / 2];
  // A rectangle astride an axis is twice its part on one side.
  const copies = (left === 0 ? 2 : 1) * (bottom === 0 ? 2 : 1);
  const farthest = Math.hypot(right, top);
  let sum = 0;
  for (let at = firstFrom(radii, Math.hypot(left, bottom)); radii[at] <= farthest; at++) {
    const radius = radii[at];
    // The arc runs anticlockwise from the first point to the second.
    const x1 = Math.min(right, otherLeg(radius, bottom));
    const y1 = Math.max(bottom, otherLeg(radius, right));
    const x2 = Math.max(left, otherLeg(radius, top));
    const y2 = Math.min(top, otherLeg(radius, left));
    const angle = radius > 0 ? Math.atan2(x1 * y2 - x2 * y1, x1 * x2 + y1 * y2) : Math.PI / 2;
    if (angle > 0) sum += masses[at] * angle;
  }
  return (copies * sum) / (2 * Math.PI);
}
