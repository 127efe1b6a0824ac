import { defineModel, type Plugin } from "@vagile/core";
import { mapPathKey, tablePathKey } from "@vagile/core/internal";
import * as z from "zod";
import { placesKey, spreadKeys } from "./keys.js";

const scenarioKeys = z.strictObject({
  ...spreadKeys(mapPathKey),
  start: z
    .union(
      [placesKey(), tablePathKey(), z.strictObject({ range: mapPathKey() })],
      "must be a list of { x, y } or { row, col }, the path of a CSV of points, or { range } with a map",
    )
    .describe("Where the species is at step 0: places, a CSV of points, or { range } with a map"),
});

export type SpreadScenario = z.output<typeof scenarioKeys>;

/** The `bam` scenario. */
export const bam: Plugin<"model"> = defineModel({
  name: "bam",
  description: "Which suitable cells a species reaches, and when: spread on a suitability map",
  parameters: scenarioKeys,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("../estimates.js")).estimateSpread(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});
