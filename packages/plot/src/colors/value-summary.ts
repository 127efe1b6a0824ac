/** What a colour scale needs to know of the values. It is plain data, so a page can carry it. */
export interface ValueSummary {
  /** The least finite value; absent when there is none. */
  readonly min?: number;
  /** The greatest finite value. */
  readonly max?: number;
  /** The least value above 0, where a log scale starts. */
  readonly minPositive?: number;
  /** Whether any value is exactly 0. */
  readonly hasZero?: boolean;
  /** Whether any value is NaN. */
  readonly hasNoData?: boolean;
  /** Whether any value is infinite. */
  readonly hasInfinite?: boolean;
  /** Whether all values are whole numbers. */
  readonly whole?: boolean;
  /** The different values in order; absent when there are too many to list. */
  readonly distinct?: readonly number[];
}

const MOST_DISTINCT = 32;

/** Summarises values. To put several bands on one scale, pass the summary of those before. */
export function summarizeValues(values: ArrayLike<number>, earlier?: ValueSummary): ValueSummary {
  const start: ValueSummary = earlier ?? { whole: true, distinct: [] };
  let { min = Infinity, max = -Infinity, minPositive = Infinity } = start;
  let { hasZero = false, hasNoData = false, hasInfinite = false, whole = false } = start;
  let distinct = start.distinct && new Set(start.distinct);
  let previous = NaN;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === previous) continue;
    previous = value;
    if (Number.isNaN(value)) hasNoData = true;
    else if (!Number.isFinite(value)) hasInfinite = true;
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value > 0 && value < minPositive) minPositive = value;
    if (value === 0) hasZero = true;
    if (!Number.isInteger(value)) whole = false;
    if (distinct && distinct.add(value).size > MOST_DISTINCT) distinct = undefined;
  }
  return {
    ...(min <= max && { min, max }),
    ...(minPositive < Infinity && { minPositive }),
    ...{ hasZero, hasNoData, hasInfinite, whole },
    ...(distinct && { distinct: [...distinct].sort((a, b) => a - b) }),
  };
}
