import type { Registry } from "@vagile/core";
import { bamCommunity } from "./community/model.js";
import { bamClusters } from "./clusters/model.js";
import { bamEigen } from "./links/model.js";
import { bamDiversity } from "./diversity/model.js";
import { bam } from "./spread/model.js";

export { bam, bamClusters, bamCommunity, bamDiversity, bamEigen };

/** Adds the BAM models. */
export function register(registry: Registry): void {
  registry.add(bam, bamClusters, bamEigen, bamCommunity, bamDiversity);
}
