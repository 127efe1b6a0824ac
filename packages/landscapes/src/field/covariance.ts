/**
 * exp(-h / range) on a map, as the sum of three covariances that can each be drawn exactly:
 * `rough(h) + smoothVariance × exp(-smoothDecay × h²) + levelVariance`.
 */
export interface CovarianceParts {
  /** Zero from `reach` on, so that it can be wrapped around a cylinder. */
  readonly rough: (distance: number) => number;
  readonly reach: number;
  readonly smoothVariance: number;
  readonly smoothDecay: number;
  readonly levelVariance: number;
}

/** exp(-37) is lost in the rounding of 1. */
const RANGES_TO_NOTHING = 37;

/**
 * The smooth part and the level take over the value, slope and curvature at the map's diameter.
 * The remainder K then has a convex -K′(√t), which makes it a mixture of spherical covariances
 * and so positive definite, whatever the range.
 */
export function splitCovariance(range: number, diameter: number): CovarianceParts {
  if (diameter > RANGES_TO_NOTHING * range) {
    const reach = RANGES_TO_NOTHING * range;
    const rough = (distance: number) => (distance < reach ? Math.exp(-distance / range) : 0);
    return { rough, reach, smoothVariance: 0, smoothDecay: 0, levelVariance: 0 };
  }
  const span = diameter / range;
  const decay = (span + 1) / 2;
  const share = span / (span + 1);
  const farthest = Math.exp(-span);
  return {
    rough(distance) {
      const u = distance / diameter;
      if (u >= 1) return 0;
      // expm1 keeps the digits when the range dwarfs the map.
      return farthest * (Math.expm1(span * (1 - u)) - share * Math.expm1(decay * (1 - u * u)));
    },
    reach: diameter,
    smoothVariance: share * Math.exp(decay - span),
    smoothDecay: decay / diameter ** 2,
    levelVariance: farthest / (span + 1),
  };
}
