import { defineModel, type Plugin } from "@vagile/core";
import * as z from "zod";
import { diversityRangeKeys, speciesKeys, speciesMapsKey } from "./keys.js";

const scenarioKeys = z.strictObject({
  ranges: speciesMapsKey().describe("A map with a band per species, or a map for each by name"),
  ...speciesKeys(),
  ...diversityRangeKeys(),
});

export type DiversityKeys = z.output<typeof scenarioKeys>;

/** The `bam-diversity` scenario. */
export const bamDiversity: Plugin<"model"> = defineModel({
  name: "bam-diversity",
  description: "Richness, beta diversity, and where ranges are smaller or larger than by chance",
  parameters: scenarioKeys,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("../estimates.js")).estimateDiversity(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});
