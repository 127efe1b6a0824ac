// @stdlib's versions of these take longer to load than a small run takes to finish.

const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];

/** ln Γ(x) for x above 0, by Stirling's series once x is raised to where that is exact. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const series = STIRLING_SERIES.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** The cdf of the gamma distribution of scale 1: the regularised incomplete gamma function. */
export function gammaCdf(shape: number): (x: number) => number {
  const logNorm = logGamma(shape);
  return (x) => {
    if (x <= 0) return 0;
    if (x === Infinity) return 1;
    const factor = Math.exp(shape * Math.log(x) - x - logNorm);
    if (factor === 0) return x < shape ? 0 : 1;
    return x < shape + 1 ? factor * lowerSeries(shape, x) : 1 - factor / upperFraction(shape, x);
  };
}

function lowerSeries(shape: number, x: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let i = 1; term > sum * Number.EPSILON; i++) {
    term *= x / (shape + i);
    sum += term;
  }
  return sum;
}

/** Legendre's continued fraction, as a product of the ratios of successive convergents. */
function upperFraction(shape: number, x: number): number {
  let value = x + 1 - shape;
  let numerators = value;
  let denominators = Infinity;
  for (let i = 1, ratio = 0; Math.abs(ratio - 1) > 4 * Number.EPSILON; i++) {
    const above = i * (shape - i);
    const beside = x + 1 - shape + 2 * i;
    numerators = beside + above / numerators;
    denominators = beside + above / denominators;
    ratio = numerators / denominators;
    value *= ratio;
  }
  return value;
}

/** The cdf of the standard normal distribution. */
export function normalCdf(): (z: number) => number {
  const cdfOfHalfSquare = gammaCdf(0.5);
  return (z) => 0.5 + 0.5 * Math.sign(z) * cdfOfHalfSquare((z * z) / 2);
}
