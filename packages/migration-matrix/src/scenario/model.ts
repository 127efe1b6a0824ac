import { defineModel, type Plugin, type Registry } from "@vagile/core";
import { registerParts } from "../parts.js";
import { scenarioKeys } from "./keys.js";

/** The `migration-matrix` scenario. */
export const migrationMatrixModel: Plugin<"model"> = defineModel({
  name: "migration-matrix",
  description: "The share of each cell that moves to each other cell, as a sparse matrix",
  parameters: scenarioKeys,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("./estimate.js")).estimate(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});

/** Adds the `migration-matrix` model, and the kernels and boundaries it uses. */
export function register(registry: Registry): void {
  registerParts(registry);
  registry.add(migrationMatrixModel);
}
