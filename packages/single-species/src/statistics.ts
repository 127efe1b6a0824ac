import type { Band } from "@vagile/core";

/** The spread of the values in valid cells; NaN where there are none. */
export interface Statistics {
  readonly min: number;
  readonly q1: number;
  readonly median: number;
  readonly mean: number;
  readonly q3: number;
  readonly max: number;
  /** How many values were no-data. */
  readonly noData: number;
}

/** Pools the bands. Quartiles interpolate linearly between the sorted values. */
export function statisticsOf(bands: readonly Band[]): Statistics {
  const pooled = new Float64Array(bands.reduce((length, band) => length + band.length, 0));
  let count = 0;
  let sum = 0;
  for (const band of bands) {
    for (const value of band) if (!Number.isNaN(value)) sum += pooled[count++] = value;
  }
  const sorted = pooled.subarray(0, count).sort();
  const quantile = (share: number) => {
    if (count === 0) return NaN;
    const position = (count - 1) * share;
    const below = sorted[Math.floor(position)];
    return below + (sorted[Math.ceil(position)] - below) * (position % 1);
  };
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map(quantile);
  return { min, q1, median, mean: sum / count, q3, max, noData: pooled.length - count };
}
