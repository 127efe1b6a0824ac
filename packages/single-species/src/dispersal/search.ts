/** The first index from `low` to `high` whose running sum exceeds `draw`, or else `high`. */
export function firstAbove(sums: Float64Array, draw: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sums[middle] > draw) high = middle;
    else low = middle + 1;
  }
  return low;
}
