import { defineModel, type Plugin } from "@vagile/core";
import * as z from "zod";
import { suitabilityKeys } from "../suitable.js";
import { minSizeKey, radiiKey } from "./keys.js";

const parameters = z.strictObject({
  ...suitabilityKeys(),
  radii: radiiKey(),
  minSize: minSizeKey(),
  writeCells: z
    .boolean()
    .default(false)
    .describe("Whether to write cells.csv, with a row for each cell of a cluster at each radius"),
});

export type ClusterKeys = z.output<typeof parameters>;

/** The `bam-clusters` scenario. */
export const bamClusters: Plugin<"model"> = defineModel({
  name: "bam-clusters",
  description: "How fragmented suitable land is, and how far a species must move to join it up",
  parameters,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("../estimates.js")).estimateClusters(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});
