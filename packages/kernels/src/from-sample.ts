import { countUpTo, describeValue, kernelError, pointMassError, type Curve } from "./curve.js";

const DRAWS = 2 ** 19;
/** Draws in each ring of a density's histogram; rings in the far tail hold down to the fewest. */
const MOST_PER_RING = 2048;
const FEWEST_PER_RING = 32;

/** Uniform numbers strictly between 0 and 1, the same on every call: a hashed counter. */
function fixedStream(): () => number {
  let counter = 0;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (((bits ^ (bits >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** Many distances from a sampler, ascending. */
export function drawDistances(sample: (random: () => number) => number, key: string): Float64Array {
  const uniform = fixedStream();
  const distances = new Float64Array(DRAWS);
  // Each draw's first number comes from its own slice of 0 to 1, which makes a sampler that uses
  // one number almost exact and biases no other. An odd stride visits the slices out of order.
  let slice: number | undefined;
  const random = () => {
    const value = slice === undefined ? uniform() : (slice + uniform()) / DRAWS;
    slice = undefined;
    return value;
  };
  for (let draw = 0; draw < DRAWS; draw++) {
    slice = (draw * 324_027) % DRAWS;
    const distance = sample(random);
    if (!(Number.isFinite(distance) && distance >= 0)) {
      throw kernelError(
        key,
        `its sample gave ${describeValue(distance)}. Return a finite distance of 0 or more.`,
      );
    }
    distances[draw] = distance;
  }
  return distances.sort();
}

export function sampleCdf(ascending: Float64Array): Curve {
  return (distance) => countUpTo(ascending, distance) / ascending.length;
}

/** A histogram over rings that hold about the same number of draws. */
export function sampleDensity(ascending: Float64Array, key: string): Curve {
  const last = ascending.length - 1;
  const repeated = ascending.find((distance, i) => distance === ascending[i + FEWEST_PER_RING]);
  if (repeated !== undefined) throw pointMassError(key, repeated);

  // A first draw far closer to the source than to the next ring's edge stands for the source.
  const edges = [ascending[0] < ascending[MOST_PER_RING] / 4 ? 0 : ascending[0]];
  const densities = [0];
  for (let rank = 0; rank < last;) {
    const left = last - rank;
    const wanted = Math.min(MOST_PER_RING, Math.max(FEWEST_PER_RING, left >> 4));
    const count = left < 2 * FEWEST_PER_RING ? left : wanted;
    rank += count;
    const area = Math.PI * (ascending[rank] ** 2 - edges[edges.length - 1] ** 2);
    edges.push(ascending[rank]);
    densities.push(count / last / area);
  }
  densities.push(0);
  return (distance) => densities[countUpTo(edges, distance)];
}
