import * as z from "zod";
import { mapOption, suitabilityKeys } from "./suitable.js";

/** The options of a long library call on one suitability map. */
export const mapJobKeys = () => ({
  ...suitabilityKeys(),
  suitability: mapOption(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.custom((value) => typeof value === "function", "must be a function.").optional(),
  threads: z.int().min(1).optional(),
});
