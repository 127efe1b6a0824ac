// The keys that the library's options and the scenario have in common.
import { callbackKey, controlKeys, recordKey } from "@vagile/core/internal";
import * as z from "zod";

export const traitKeys = () => ({
  r: z.number().describe("Intrinsic growth rate per step"),
  rSd: z.number().min(0).default(0).describe("Standard deviation of r from step to step"),
  capacitySd: z
    .number()
    .min(0)
    .default(0)
    .describe("Log-scale standard deviation of capacity from cell to cell"),
  capacityNoise: z
    .enum(["frozen", "per-step"])
    .default("frozen")
    .describe("Whether the noise in capacity is drawn once, or anew at each step"),
  expected: z
    .boolean()
    .default(false)
    .describe("Round the expected number after growth instead of drawing around it"),
});

export const runKeys = () => ({
  time: z.int().min(2).optional().describe("Number of steps, the initial map included"),
  burn: z.int().min(0).default(0).describe("Leading steps to drop"),
  record: recordKey(),
  roundInitial: z.boolean().default(false).describe("Round fractional initial numbers"),
});

export const timesKey = () =>
  z.array(z.int().min(1)).min(2).optional().describe("The step at which each band holds");

/** An option that is checked when it is used, but may not be left out. */
export const requiredOption = <Value>() =>
  z.custom<Value>((value) => value !== undefined, "is missing: it is required.");

/** What only the library takes. */
export const libraryKeys = () => ({
  seed: z.int().min(0).optional(),
  replicate: z.int().min(0).default(0),
  registry: z.unknown().optional(),
  ...controlKeys(),
  onStep: callbackKey(),
});
