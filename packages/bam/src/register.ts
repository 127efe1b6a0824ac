import type { Plugin, Registry } from "@vagile/core";
import { bamDiversity } from "./diversity/model.js";
import { bam } from "./spread/model.js";

const MODELS: readonly Plugin[] = [bam, bamDiversity];

/** Adds the BAM models. */
export function register(registry: Registry): void {
  registry.add(...MODELS);
}
