import { createFourier } from "./fourier.js";

/** A source of independent standard normal numbers. */
export type Noise = () => number;

/**
 * Draws two independent stationary series, interleaved, for any covariance by lag.
 * @param cycle - A power of two, at least twice the longest lag. Lags run to half of it.
 */
export function createSeriesSampler(length: number, cycle: number) {
  const fourier = createFourier(cycle);
  const spectrum = new Float64Array(cycle / 2 + 1);
  const weights = new Float64Array(length);
  return (covariance: Float64Array, noise: Noise, targets: readonly Float64Array[]): void => {
    spectrum.set(covariance);
    fourier.evenSpectrum(spectrum);
    for (let at = 0; at < spectrum.length; at++) spectrum[at] = Math.sqrt(spectrum[at] / cycle);
    // A negative eigenvalue: this covariance does not fit on the cycle.
    if (spectrum.includes(NaN)) {
      for (const target of targets) drawInTurn(covariance, noise, weights, target);
      return;
    }
    const { input } = fourier;
    for (const target of targets) {
      for (let at = 0; at < cycle; at++) {
        const amplitude = spectrum[Math.min(at, cycle - at)];
        input[2 * at] = amplitude * noise();
        input[2 * at + 1] = amplitude * noise();
      }
      target.set(fourier.run().subarray(0, 2 * length));
    }
  };
}

/** Durbin and Levinson's recursion: each value given all before it. Exact, in quadratic time. */
function drawInTurn(
  covariance: Float64Array,
  noise: Noise,
  weights: Float64Array,
  target: Float64Array,
): void {
  let variance = Math.max(0, covariance[0]);
  for (let at = 0; at < weights.length; at++) {
    if (at > 0) variance = extendPredictor(covariance, weights, at, variance);
    let first = Math.sqrt(variance) * noise();
    let second = Math.sqrt(variance) * noise();
    for (let lag = 1; lag <= at; lag++) {
      first += weights[lag] * target[2 * (at - lag)];
      second += weights[lag] * target[2 * (at - lag) + 1];
    }
    target[2 * at] = first;
    target[2 * at + 1] = second;
  }
}

/** Adds lag `order` to the best linear predictor, and gives the variance left unexplained. */
function extendPredictor(
  covariance: Float64Array,
  weights: Float64Array,
  order: number,
  variance: number,
): number {
  let residual = covariance[order];
  for (let lag = 1; lag < order; lag++) residual -= weights[lag] * covariance[order - lag];
  // Only rounding can take a partial correlation to 1 or beyond.
  const partial = Math.abs(residual) < variance ? residual / variance : 0;
  for (let low = 1, high = order - 1; low <= high; low++, high--) {
    const before = weights[low];
    weights[low] -= partial * weights[high];
    if (low < high) weights[high] -= partial * before;
  }
  weights[order] = partial;
  return variance * (1 - partial * partial);
}
