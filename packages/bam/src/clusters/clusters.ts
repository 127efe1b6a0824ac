import { cellCenter, type Raster, type RunControl } from "@vagile/core";
import { createCheckpoint, validate } from "@vagile/core/internal";
import * as z from "zod";
import { mapJobKeys } from "../map-job-keys.js";
import { radiusKey, type SuitabilityOptions } from "../suitable.js";
import { minSizeKey, radiiKey, risingRadii } from "./keys.js";
import { createLabelBand, listClusterCells, paintClusters } from "./labels.js";
import {
  buildNetwork,
  connectingRadiusOf,
  groupPatches,
  meanSizeOf,
  readHabitat,
} from "./network.js";

/** What {@link findClusters} takes. */
export interface ClusterOptions extends SuitabilityOptions, RunControl {
  /** The longest move, in cells along a row or a column; 1 by default. */
  radius?: number;
  /** Clusters of fewer cells are left out; 1 by default. */
  minSize?: number;
  /** Whether the west and east edges meet; by default, only on a map of the whole globe. */
  wrap?: boolean;
}

/** Clusters, numbered from 1 in order of their lowest cell. Lists hold cluster 1 first. */
export interface Clusters {
  /** Each cell's cluster, and 0 on the other cells that hold data. */
  readonly map: Raster;
  /** The number of cells in each cluster. */
  readonly sizes: Int32Array;
  /** The mean x of each cluster's cells. */
  readonly x: Float64Array;
  /** The mean y of each cluster's cells. */
  readonly y: Float64Array;
  /** A row for each cell of a cluster, grouped by cluster. */
  cells(): Iterable<{ x: number; y: number; cluster: number; size: number }>;
}

/** The groups of suitable cells that moves of up to `radius` cells can join. */
export async function findClusters(options: ClusterOptions): Promise<Clusters> {
  const shape = { ...mapJobKeys(), radius: radiusKey(), minSize: minSizeKey() };
  const keys = validate(z.strictObject(shape), options);
  const checkpoint = createCheckpoint(options);
  const network = await buildNetwork(readHabitat(keys), checkpoint);
  const grouping = groupPatches(network, keys.radius, keys.minSize);
  const labels = createLabelBand(network);
  const { grid } = network;
  const { sizes } = grouping;
  return {
    map: { grid, bands: [labels] },
    sizes,
    ...(await paintClusters(network, grouping, labels, checkpoint)),
    *cells() {
      for (const cell of listClusterCells(labels, sizes))
        yield { ...cellCenter(grid, cell), cluster: labels[cell], size: sizes[labels[cell] - 1] };
    },
  };
}

/** What {@link connectivity} takes. */
export interface ConnectivityOptions extends Omit<ClusterOptions, "radius"> {
  /** The radii to tabulate; 2, 4, 8, 16, 32 and 64 by default. */
  radii?: readonly number[];
}

/** How clusters merge as the radius grows. */
export interface Connectivity {
  /** A row for each radius, in rising order. `meanSize` is null where no cluster is left. */
  readonly table: { radius: number; clusters: number; meanSize: number | null }[];
  /** The least radius that joins all suitable cells, whatever `minSize`; null if there are none. */
  readonly connectingRadius: number | null;
}

/** The connectivity-suitability-dispersal table, and the exact radius that joins all patches. */
export async function connectivity(options: ConnectivityOptions): Promise<Connectivity> {
  const shape = { ...mapJobKeys(), radii: radiiKey(), minSize: minSizeKey() };
  const keys = validate(z.strictObject(shape), options);
  const checkpoint = createCheckpoint(options);
  const network = await buildNetwork(readHabitat(keys), checkpoint);
  const radii = risingRadii(keys.radii);
  const table: Connectivity["table"] = [];
  for (const radius of radii) {
    const grouping = groupPatches(network, radius, keys.minSize);
    table.push({ radius, clusters: grouping.sizes.length, meanSize: meanSizeOf(grouping) });
    await checkpoint("counting clusters", table.length, radii.length);
  }
  return { table, connectingRadius: connectingRadiusOf(network) };
}
