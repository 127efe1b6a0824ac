import type { Plugin, Registry } from "@vagile/core";

const MODELS: readonly Plugin[] = [];

/** Adds the BAM models. */
export function register(registry: Registry): void {
  registry.add(...MODELS);
}
