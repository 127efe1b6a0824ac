import type { Raster } from "@vagile/core";
import type { Checkpoint } from "@vagile/core/internal";
import { readSuitable, resolveWrap } from "../suitable.js";
import { findBridges, type Bridges } from "./bridges.js";
import { join, numberSets, separateSets } from "./disjoint-sets.js";
import { findPatches, type Habitat, type Patches } from "./patches.js";

/** The patches of a map and the bridges between them, from which every radius is read. */
export interface PatchNetwork extends Habitat, Patches {
  readonly bridges: Bridges;
}

/** The clusters at one radius. */
export interface Grouping {
  /** For each patch, its cluster's number from 1, or 0 if that is too small to count. */
  readonly clusterOf: Int32Array;
  /** The number of cells in each cluster. */
  readonly sizes: Int32Array;
}

/** Checks the map, and keeps only what clustering needs of it. */
export function readHabitat(keys: { suitability: Raster; threshold?: number; wrap?: boolean }) {
  const { grid, state, suitableCount } = readSuitable(
    "suitability",
    keys.suitability,
    keys.threshold,
  );
  return { grid, state, suitableCount, wrap: resolveWrap(grid, keys.wrap) };
}

export async function buildNetwork(
  habitat: Habitat,
  checkpoint: Checkpoint,
): Promise<PatchNetwork> {
  const patches = await findPatches(habitat, checkpoint);
  return { ...habitat, ...patches, bridges: await findBridges(habitat, patches, checkpoint) };
}

/** The least radius at which all suitable cells form one cluster; null if there are none. */
export function connectingRadiusOf({ sizes, bridges }: PatchNetwork): number | null {
  return sizes.length === 0 ? null : (bridges.span.at(-1) ?? 1);
}

export function groupPatches(network: PatchNetwork, radius: number, minSize: number): Grouping {
  const { from, to, span } = network.bridges;
  const clusterOf = separateSets(network.sizes.length);
  for (let at = 0; at < span.length && span[at] <= radius; at++) join(clusterOf, from[at], to[at]);
  const sizes = new Int32Array(numberSets(clusterOf));
  clusterOf.forEach((cluster, patch) => (sizes[cluster] += network.sizes[patch]));
  const numbers = new Int32Array(sizes.length);
  let count = 0;
  sizes.forEach((size, cluster) => {
    if (size < minSize) return;
    sizes[count++] = size;
    numbers[cluster] = count;
  });
  clusterOf.forEach((cluster, patch) => (clusterOf[patch] = numbers[cluster]));
  return { clusterOf, sizes: sizes.subarray(0, count) };
}

/** The mean number of cells in a cluster; null if there is no cluster. */
export function meanSizeOf({ sizes }: Grouping): number | null {
  return sizes.length === 0 ? null : sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
}
