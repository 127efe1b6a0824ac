import * as z from "zod";

export const minSizeKey = () =>
  z.int().min(1).default(1).describe("Clusters of fewer cells than this are left out");

export const radiiKey = () =>
  z
    .array(z.int().min(1))
    .min(1)
    .default([2, 4, 8, 16, 32, 64])
    .describe("The longest moves to try, in cells along a row or a column");

/** Each radius once, in rising order. */
export const risingRadii = (radii: readonly number[]) => [...new Set(radii)].sort((a, b) => a - b);
