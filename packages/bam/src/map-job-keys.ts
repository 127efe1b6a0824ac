import { controlKeys } from "@vagile/core/internal";
import { mapOption, suitabilityKeys } from "./suitable.js";

/** The options of a long library call on one suitability map. */
export const mapJobKeys = () => ({
  ...suitabilityKeys(),
  suitability: mapOption(),
  ...controlKeys(),
});
