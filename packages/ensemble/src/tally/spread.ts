/** Quantiles are exact up to this many values. */
const EXACT_VALUES = 1024;

/** The distribution of a stream of numbers, in memory that grows only with its logarithm. */
export interface Spread {
  count: number;
  mean: number;
  /** The sum of squared deviations from the mean. */
  squares: number;
  /** A value on level `k` stands for 2ᵏ values. */
  readonly levels: number[][];
}

export const createSpread = (): Spread => ({ count: 0, mean: 0, squares: 0, levels: [[]] });

/** Adds a value by Welford's update. Missing and infinite values are passed over. */
export function addValue(spread: Spread, value: number): void {
  if (!Number.isFinite(value)) return;
  for (let level = 0; spread.levels[level].length >= EXACT_VALUES; level++) halve(spread, level);
  spread.levels[0].push(value);
  const gap = value - spread.mean;
  spread.mean += gap / ++spread.count;
  spread.squares += gap * (value - spread.mean);
}

/** Moves every other value of a level up: odd and even ranks in turn, so that errors cancel. */
function halve({ count, levels }: Spread, level: number): void {
  const parity = (count / (EXACT_VALUES * 2 ** level)) % 2;
  const sorted = levels[level].splice(0).sort((a, b) => a - b);
  (levels[level + 1] ??= []).push(...sorted.filter((_, rank) => rank % 2 === parity));
}

export function spreadOf(values: readonly number[]): Spread {
  const spread = createSpread();
  for (const value of values) addValue(spread, value);
  return spread;
}

const QUANTILES = { q05: 0.05, q25: 0.25, median: 0.5, q75: 0.75, q95: 0.95 };
const STATISTICS = ["mean", "sd", ...Object.keys(QUANTILES)];

/** The names of the columns that {@link describeSpread} fills. */
export const statisticsOf = (name: string) => STATISTICS.map((statistic) => `${name}_${statistic}`);

/** The mean, the sample standard deviation, and the quantiles as R's default type gives them. */
export function describeSpread({ count, mean, squares, levels }: Spread): number[] {
  if (count === 0) return STATISTICS.map(() => NaN);
  const weighted = levels
    .flatMap((values, level) => values.map((value) => ({ value, weight: 2 ** level })))
    .sort((a, b) => a.value - b.value);
  const atRank = (rank: number) => {
    let passed = 0;
    return weighted.find(({ weight }) => (passed += weight) > rank)?.value ?? NaN;
  };
  const quantiles = Object.values(QUANTILES).map((share) => {
    const rank = share * (count - 1);
    const below = atRank(Math.floor(rank));
    return below + (rank % 1) * (atRank(Math.ceil(rank)) - below);
  });
  return [mean, Math.sqrt(squares / (count - 1)), ...quantiles].map(dropRounding);
}

/** A running mean of whole numbers would otherwise read 7.749999999999999. */
const dropRounding = (value: number) => Number(value.toPrecision(14));
