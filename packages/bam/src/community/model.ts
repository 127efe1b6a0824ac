import { defineModel, type Plugin } from "@vagile/core";
import { tablePathKey } from "@vagile/core/internal";
import * as z from "zod";
import { speciesMapsKey } from "../diversity/keys.js";
import { communityKeys, speciesPlacesKey } from "./keys.js";

const scenarioKeys = z.strictObject({
  suitability: speciesMapsKey().describe(
    "A map with a band per species, or a map for each by name",
  ),
  start: z
    .union(
      [speciesPlacesKey(), tablePathKey()],
      "must be a list of { species, x, y }, or the path of a CSV",
    )
    .describe("Where each species is at step 0: a list or a CSV, with species, x and y"),
  ...communityKeys(),
});

export type CommunityScenario = z.output<typeof scenarioKeys>;

/** The `bam-community` scenario. */
export const bamCommunity: Plugin<"model"> = defineModel({
  name: "bam-community",
  description: "How richness builds up as many species spread, each on its own suitability map",
  parameters: scenarioKeys,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("../estimates.js")).estimateCommunity(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});
