import type { Band } from "@vagile/core";
import type { Checkpoint } from "@vagile/core/internal";
import { NO_DATA, SUITABLE } from "../suitable.js";
import type { Grouping, PatchNetwork } from "./network.js";
import { forEachRow } from "./patches.js";

/** The smaller kind of band that holds every cluster number exactly. */
export function createLabelBand({ state, sizes }: PatchNetwork): Band {
  return new (sizes.length <= 2 ** 24 ? Float32Array : Float64Array)(state.length);
}

/** Fills `labels` with cluster numbers, and gives the mean position of each cluster's cells. */
export async function paintClusters(
  { grid, state, patchOf, wrap }: PatchNetwork,
  { clusterOf, sizes }: Grouping,
  labels: Band,
  checkpoint: Checkpoint,
) {
  const { width } = grid;
  const [x, y] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  const firstCols = new Int32Array(wrap ? sizes.length : 0).fill(-1);
  await forEachRow(grid, "mapping clusters", checkpoint, (row) => {
    for (let col = 0, cell = row * width; col < width; col++, cell++) {
      const label = state[cell] === SUITABLE ? clusterOf[patchOf[cell]] : 0;
      labels[cell] = state[cell] === NO_DATA ? NaN : label;
      if (label === 0) continue;
      const cluster = label - 1;
      x[cluster] += col;
      y[cluster] += row;
      if (!wrap) continue;
      // Measuring the short way from its first cell keeps a cluster on the seam in one piece.
      if (firstCols[cluster] < 0) firstCols[cluster] = col;
      x[cluster] -= width * Math.round((col - firstCols[cluster]) / width);
    }
  });
  sizes.forEach((size, cluster) => {
    const across = x[cluster] / size + 0.5;
    x[cluster] = grid.left + (across - width * Math.floor(across / width)) * grid.cellWidth;
    y[cluster] = grid.top - (y[cluster] / size + 0.5) * grid.cellHeight;
  });
  return { x, y };
}

/** The cells of all clusters: cluster by cluster, and rising within each. */
export function listClusterCells(labels: Band, sizes: Int32Array) {
  const next = new Int32Array(sizes.length + 1);
  sizes.forEach((size, cluster) => (next[cluster + 1] = next[cluster] + size));
  const cells = new Int32Array(next[sizes.length]);
  for (let cell = 0; cell < labels.length; cell++)
    if (labels[cell] > 0) cells[next[labels[cell] - 1]++] = cell;
  return cells;
}
