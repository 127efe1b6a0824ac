import { defineModel, type Plugin } from "@vagile/core";
import * as z from "zod";
import { suitabilityKeys } from "../suitable.js";
import { eigenKeys } from "./keys.js";

const parameters = z.strictObject({ ...suitabilityKeys(), ...eigenKeys() });

export type EigenScenarioKeys = z.output<typeof parameters>;

/** The `bam-eigen` scenario. */
export const bamEigen: Plugin<"model"> = defineModel({
  name: "bam-eigen",
  description: "The best connected parts of a map: leading eigenvectors of the links between cells",
  parameters,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("../estimates.js")).estimateEigen(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});
