const Z_95 = 1.959963984540054;

/** A share of runs, with the ends of its 95% Wilson score interval. */
export function wilson(hits: number, runs: number): [number, number, number] {
  const centre = (hits + Z_95 ** 2 / 2) / (runs + Z_95 ** 2);
  const reach =
    (Z_95 * Math.sqrt((hits * (runs - hits)) / runs + Z_95 ** 2 / 4)) / (runs + Z_95 ** 2);
  return [hits / runs, hits === 0 ? 0 : centre - reach, hits === runs ? 1 : centre + reach];
}
