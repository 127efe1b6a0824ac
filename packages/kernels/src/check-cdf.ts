import { describeValue, kernelError, roughly, type Curve } from "./curve.js";

const ROUNDING = 1e-9;

/** Tries a cdf at 0, and at distances from about 1e-6 to 1e9. */
export function checkCdf(cdf: Curve, key: string): void {
  let before = 0;
  for (let distance = 0; distance < 2 ** 31; distance = 2 * distance || 2 ** -20) {
    const share = cdf(distance);
    if (!(Number.isFinite(share) && share >= -ROUNDING && share <= 1 + ROUNDING)) {
      throw kernelError(
        key,
        `its cdf gave ${describeValue(share)} at distance ${roughly(distance)}. ` +
          `Return the share of moves that are no longer than the distance, from 0 to 1.`,
      );
    }
    if (share < before - ROUNDING) {
      throw kernelError(
        key,
        `its cdf falls from ${roughly(before)} to ${roughly(share)} at distance ` +
          `${roughly(distance)}. A cdf never falls: if this is a density, give it as density.`,
      );
    }
    before = share;
  }
}
