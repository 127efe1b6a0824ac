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
    const radius = radii[at] || Number.MIN_VALUE;
    const enters = Math.max(
      Math.acos(Math.min(1, right / radius)),
      Math.asin(Math.min(1, bottom / radius)),
    );
    const leaves = Math.min(
      Math.acos(Math.min(1, left / radius)),
      Math.asin(Math.min(1, top / radius)),
    );
    if (leaves > enters) sum += masses[at] * (leaves - enters);
  }
  return (copies * sum) / (2 * Math.PI);
}
