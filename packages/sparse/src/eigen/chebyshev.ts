import type { Product } from "./basis.js";

const HIGHEST_DEGREE = 41;
/** Stretching the top further would drown the other wanted eigenvalues in its rounding. */
const MOST_GAIN = 1e3;

/** What a few Lanczos steps tell of a spectrum. */
export interface SpectrumSketch {
  readonly lowest: number;
  readonly highest: number;
  /** No wanted eigenvalue lies below this. */
  readonly leastWanted: number;
}

function recur(
  older: Float64Array,
  newer: Float64Array,
  product: Float64Array,
  centre: number,
  factor: number,
): void {
  for (let at = 0; at < older.length; at++)
    older[at] = factor * (product[at] - centre * newer[at]) - older[at];
}

/**
 * A Chebyshev polynomial of the matrix, which has the same leading eigenvectors with their values
 * spread apart. Products then do the work that costs far more as steps of the basis.
 * Undefined where the spectrum has nothing to gain.
 */
export function spreadTop(product: Product, size: number, sketch: SpectrumSketch) {
  const range = sketch.highest - sketch.lowest;
  const [from, to] = [sketch.lowest - 0.02 * range, sketch.leastWanted - 0.005 * range];
  const [centre, halfWidth] = [(from + to) / 2, (to - from) / 2];
  // Each degree multiplies the gain at the top by about this. Plain arithmetic repeats everywhere.
  const top = (sketch.highest - centre) / halfWidth;
  const growth = top + Math.sqrt(top * top - 1);
  // An odd degree sends anything below `from` downwards, so a poor `lowest` does no harm.
  let degree = 1;
  for (
    let gain = growth * growth * growth;
    gain < MOST_GAIN && degree < HIGHEST_DEGREE;
    degree += 2
  )
    gain *= growth * growth;
  if (degree === 1) return undefined;

  const [spare, multiplied] = [new Float64Array(size), new Float64Array(size)];
  return async (x: Float64Array, out: Float64Array) => {
    spare.set(x);
    out.fill(0);
    for (let term = 1; term <= degree; term++) {
      const [older, newer] = term % 2 === 1 ? [out, spare] : [spare, out];
      await product(newer, multiplied);
      recur(older, newer, multiplied, centre, (term === 1 ? 1 : 2) / halfWidth);
    }
  };
}
