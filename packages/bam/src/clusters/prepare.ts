import {
  cellCenter,
  type Job,
  type ModelInputs,
  type Outputs,
  type RunContext,
} from "@vagile/core";
import { createCheckpoint, type Checkpoint } from "@vagile/core/internal";
import { risingRadii } from "./keys.js";
import { createLabelBand, listClusterCells, paintClusters } from "./labels.js";
import type { ClusterKeys } from "./model.js";
import {
  buildNetwork,
  connectingRadiusOf,
  groupPatches,
  meanSizeOf,
  readHabitat,
} from "./network.js";
import type { Habitat } from "./patches.js";

const ROWS_AT_A_TIME = 4096;

/** Gives a function that writes `count` rows without holding them all. */
function inBatches(table: ReturnType<Outputs["table"]>, checkpoint: Checkpoint) {
  return async (count: number, rowAt: (index: number) => number[]) => {
    for (let start = 0; start < count; start += ROWS_AT_A_TIME) {
      const length = Math.min(ROWS_AT_A_TIME, count - start);
      await table.write(Array.from({ length }, (_, offset) => rowAt(start + offset)));
      await checkpoint("listing clusters", start + length, count);
    }
  };
}

function openOutputs(
  outputs: Outputs,
  { grid }: Habitat,
  keys: ClusterKeys,
  checkpoint: Checkpoint,
) {
  const longTable = (name: string, title: string, columns: string[]) =>
    inBatches(outputs.table(name, { title, columns }), checkpoint);
  return {
    map: outputs.map("clusters", {
      grid,
      dataType: "int32",
      title: "Clusters",
      scale: "classes",
      unit: "cluster number",
      classes: [{ value: 0, label: "In no cluster" }],
    }),
    csd: outputs.table("csd", {
      title: "Clusters by dispersal radius",
      columns: ["radius", "clusters", "meanSize"],
      curves: {
        x: "radius",
        y: ["clusters"],
        size: "meanSize",
        labels: {
          radius: "Dispersal radius (cells)",
          clusters: "Clusters",
          meanSize: "Mean cluster size (cells)",
        },
      },
    }),
    writeClusters: longTable("clusters", "Size and centre of each cluster", [
      "radius",
      "cluster",
      "size",
      "x",
      "y",
    ]),
    writeCells: keys.writeCells
      ? longTable("cells", "The cells of each cluster", ["radius", "x", "y", "cluster", "size"])
      : undefined,
  };
}

async function run(keys: ClusterKeys, habitat: Habitat, context: RunContext): Promise<void> {
  const checkpoint = createCheckpoint(context);
  const network = await buildNetwork(habitat, checkpoint);
  context.outputs.value("connectingRadius", connectingRadiusOf(network));
  const { map, csd, writeClusters, writeCells } = openOutputs(
    context.outputs,
    habitat,
    keys,
    checkpoint,
  );
  const labels = createLabelBand(network);
  for (const radius of risingRadii(keys.radii)) {
    const grouping = groupPatches(network, radius, keys.minSize);
    const { sizes } = grouping;
    const { x, y } = await paintClusters(network, grouping, labels, checkpoint);
    await map.write(labels, `radius ${radius}`);
    await csd.write([[radius, sizes.length, meanSizeOf(grouping)]]);
    await writeClusters(sizes.length, (at) => [radius, at + 1, sizes[at], x[at], y[at]]);
    if (!writeCells) continue;
    const cells = listClusterCells(labels, sizes);
    await writeCells(cells.length, (at) => {
      const [centre, cluster] = [cellCenter(habitat.grid, cells[at]), labels[cells[at]]];
      return [radius, centre.x, centre.y, cluster, sizes[cluster - 1]];
    });
  }
}

export async function prepare(keys: ClusterKeys, inputs: ModelInputs): Promise<Job> {
  const habitat = readHabitat({
    ...keys,
    suitability: await inputs.readMap("suitability", keys.suitability),
  });
  if (habitat.suitableCount === 0) {
    inputs.warn(
      `suitability (${keys.suitability}) has no value above ${keys.threshold ?? 0}, so there are no clusters.`,
    );
  }
  return {
    run(context) {
      context.outputs.value("suitableCells", habitat.suitableCount);
      return run(keys, habitat, context);
    },
  };
}
