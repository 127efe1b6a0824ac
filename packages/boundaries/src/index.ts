import type { Registry } from "@vagile/core";
import { absorbing, reprising, torus } from "./boundaries.js";

export { absorbing, reprising, torus };

/** Adds the built-in boundary rules to a registry. */
export function register(registry: Registry): void {
  registry.add(absorbing, reprising, torus);
}
