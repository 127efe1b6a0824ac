import * as z from "zod";

/** A parameter that must be above 0. */
export const positive = (description: string) => z.number().positive().describe(description);

/** Larger gamma shapes lose digits, and describe what is in effect a fixed distance. */
export const MAX_GAMMA_SHAPE = 1e6;

/** A check that exactly one of two ways to give the same thing is used. */
export function exactlyOne(first: string, second: string) {
  return z.refine<Record<string, unknown>>(
    (given) => (given[first] === undefined) !== (given[second] === undefined),
    `needs exactly one of ${first} and ${second} (${second} = 1 / ${first}).`,
  );
}
