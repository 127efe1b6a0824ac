import type { Raster } from "@vagile/core";
import { checkSameGrid, validate } from "@vagile/core/internal";
import * as z from "zod";
import { mapOption, NO_DATA, readSuitable, SUITABLE } from "../suitable.js";

/** Two ranges on one grid. */
export interface JaccardOptions {
  first: Raster;
  second: Raster;
  /** A cell is in a range when its value is above this: one number, or one for each map. */
  threshold?: number | readonly [number, number];
}

/** How much two ranges overlap. A share of nothing is null. */
export interface RangeOverlap {
  /** The cells in both, divided by the cells in either. */
  readonly jaccard: number | null;
  /** The percentage of the first range that is also in the second. */
  readonly percentOfFirst: number | null;
  /** The percentage of the second range that is also in the first. */
  readonly percentOfSecond: number | null;
}

/** The overlap of two ranges, among the cells that have data in both maps. */
export function jaccard(options: JaccardOptions): RangeOverlap {
  const keys = z.strictObject({
    first: mapOption(),
    second: mapOption(),
    threshold: z.union([z.number(), z.tuple([z.number(), z.number()])]).optional(),
  });
  const { first, second, threshold } = validate(keys, options);
  const limits = Array.isArray(threshold) ? threshold : [threshold, threshold];
  const a = readSuitable("first", first, limits[0]).state;
  const b = readSuitable("second", second, limits[1]).state;
  checkSameGrid({ ...first, key: "first" }, { ...second, key: "second" });
  let [inFirst, inSecond, inBoth] = [0, 0, 0];
  for (let cell = 0; cell < a.length; cell++) {
    if (a[cell] === NO_DATA || b[cell] === NO_DATA) continue;
    if (a[cell] === SUITABLE) inFirst++;
    if (b[cell] === SUITABLE) inSecond++;
    if (a[cell] === SUITABLE && b[cell] === SUITABLE) inBoth++;
  }
  const ratio = (part: number, whole: number) => (whole > 0 ? part / whole : null);
  return {
    jaccard: ratio(inBoth, inFirst + inSecond - inBoth),
    percentOfFirst: ratio(100 * inBoth, inFirst),
    percentOfSecond: ratio(100 * inBoth, inSecond),
  };
}
