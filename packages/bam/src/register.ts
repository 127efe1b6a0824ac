import type { Plugin, Registry } from "@vagile/core";
import { bamCommunity } from "./community/model.js";
import { bamClusters } from "./clusters/model.js";
import { bamEigen } from "./links/model.js";
import { bamDiversity } from "./diversity/model.js";
import { bam } from "./spread/model.js";

const MODELS: readonly Plugin[] = [bam, bamDiversity, bamClusters, bamEigen, bamCommunity];

/** Adds the BAM models. */
export function register(registry: Registry): void {
  registry.add(...MODELS);
}
