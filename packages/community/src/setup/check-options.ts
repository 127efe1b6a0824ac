import { validate } from "@vagile/core/internal";
import { libraryKeys, requiredOption } from "@vagile/single-species/internal";
import * as z from "zod";
import type { SimulationOptions } from "../options.js";
import { communityKeys } from "./keys.js";

/** Checks the options' keys and plain values, and fills in their defaults. */
export function checkOptions(options: SimulationOptions) {
  const schema = z.strictObject({
    capacity: requiredOption(),
    initial: z.unknown().optional(),
    interactions: requiredOption(),
    kernel: requiredOption(),
    growth: z.unknown().optional(),
    settlement: z.unknown().optional(),
    boundary: z.unknown().optional(),
    ...communityKeys(),
    ...libraryKeys(),
  });
  return validate(schema, options);
}

export type CheckedOptions = ReturnType<typeof checkOptions>;
