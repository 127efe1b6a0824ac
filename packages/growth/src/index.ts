import type { Registry } from "@vagile/core";
import { bevertonHolt, exponential, gompertz, logistic, ricker } from "./growth.js";
import { k, k2n, none } from "./settlement.js";

export { bevertonHolt, exponential, gompertz, k, k2n, logistic, none, ricker };

/** Adds the built-in growth functions and settlement rules to a registry. */
export function register(registry: Registry): void {
  registry.add(gompertz, ricker, exponential, bevertonHolt, logistic, k2n, k, none);
}
