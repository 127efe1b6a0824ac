import { register as registerBoundaries } from "@vagile/boundaries";
import type { Registry } from "@vagile/core";
import { register as registerKernels } from "@vagile/kernels";

/** Adds the plugins that a migration is made of. */
export function registerParts(registry: Registry): void {
  registerKernels(registry);
  registerBoundaries(registry);
}
