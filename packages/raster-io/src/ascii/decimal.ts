/** The powers of ten that a float64 holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;

/** What rounding takes from `a * b`, found by splitting both into halves (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The float64 nearest to `(digits + tail) × 10^power`, or NaN where only a full parser can tell.
 * @param digits - The first 15 digits, as a whole number.
 * @param tail - The digits after those, as a fraction. GDAL writes 20.
 */
export function scaleDecimal(digits: number, tail: number, power: number): number {
  if (power < -22 || power > 22) return NaN;
  if (tail === 0) return power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
  if (power > 0) return NaN;
  const divisor = POWERS[-power];
  const quotient = digits / divisor;
  const remainder = digits - quotient * divisor - productError(quotient, divisor);
  const value = quotient + (remainder + tail + 1e-9) / divisor;
  // Both ends of a margin round alike, unless the number lies almost midway between two floats.
  return value === quotient + (remainder + tail - 1e-9) / divisor ? value : NaN;
}
