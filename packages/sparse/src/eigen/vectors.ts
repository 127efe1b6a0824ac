export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export const norm = (vector: Float64Array) => Math.sqrt(dot(vector, vector));

export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * source[at];
}

export function scale(vector: Float64Array, factor: number): void {
  for (let at = 0; at < vector.length; at++) vector[at] *= factor;
}

/** Takes a unit vector's direction out of `target`, and tells how much of it there was. */
export function removeDirection(target: Float64Array, unit: Float64Array): number {
  const share = dot(target, unit);
  addMultiple(target, -share, unit);
  return share;
}

/** Scales a vector to unit length, with its entry of largest magnitude positive. */
export function standardize(vector: Float64Array): void {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Mirror images tie but for rounding, which must not pick the sign: the first one does.
  const peak = vector.find((value) => Math.abs(value) >= largest * (1 - 1e-7)) ?? 1;
  scale(vector, Math.sign(peak) / norm(vector));
}

/** Gives a function that fills vectors with patternless values, the same in every run. */
export function createNoise(): (vector: Float64Array) => void {
  let counter = 0;
  return (vector) => {
    for (let at = 0; at < vector.length; at++) {
      counter = (counter + 0x9e3779b9) | 0;
      let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
      bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
      vector[at] = (bits ^ (bits >>> 16)) / 2 ** 31;
    }
  };
}
