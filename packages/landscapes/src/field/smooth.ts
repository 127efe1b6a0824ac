import type { Lattice } from "../lattice.js";
import type { CovarianceParts } from "./covariance.js";
import type { Noise } from "./series.js";

const NEGLIGIBLE = 1e-9;

/** Curves whose products sum to exp(-decay (x - y)²), by the power series of exp(2 decay x y). */
function basis(cells: number, spacing: number, decay: number): Float64Array[] {
  const step = spacing * Math.sqrt(2 * decay);
  const positions = new Float64Array(cells).map((_, at) => (at - (cells - 1) / 2) * step);
  const curves = [];
  let curve = positions.map((x) => Math.exp((-x * x) / 2));
  // The tail of the series is longest at the map's edge.
  while (Math.abs(curve[0]) > NEGLIGIBLE) {
    const root = Math.sqrt(curves.push(curve));
    curve = curve.map((value, at) => (value * positions[at]) / root);
  }
  return curves;
}

/** Adds a field with the smooth covariance, which is a product of one along each axis. */
export function addSmooth(
  field: Float64Array,
  { width, height, cellWidth, cellHeight }: Lattice,
  { smoothVariance, smoothDecay }: CovarianceParts,
  noise: Noise,
): void {
  if (smoothVariance === 0) return;
  const eastward = basis(width, cellWidth, smoothDecay);
  const profile = new Float64Array(width);
  for (const southward of basis(height, cellHeight, smoothDecay)) {
    profile.fill(0);
    for (const curve of eastward) {
      const weight = Math.sqrt(smoothVariance) * noise();
      for (let col = 0; col < width; col++) profile[col] += weight * curve[col];
    }
    for (let row = 0; row < height; row++) {
      for (let col = 0; col < width; col++)
        field[row * width + col] += southward[row] * profile[col];
    }
  }
}
