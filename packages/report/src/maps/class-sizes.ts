import type { Band } from "@vagile/core";

/** The cells in each class; with `among`, only in the classes that it holds. */
export function countClasses(band: Band, among?: Band): Map<number, number> {
  const sizes = among ? countClasses(among) : new Map<number, number>();
  for (const value of sizes.keys()) sizes.set(value, 0);
  for (let start = 0, end = 1; start < band.length; start = end++) {
    const value = band[start];
    if (Number.isNaN(value)) continue;
    while (end < band.length && band[end] === value) end++;
    const size = sizes.get(value);
    if (size !== undefined || !among) sizes.set(value, (size ?? 0) + end - start);
  }
  return sizes;
}
