import { defineModel, type Plugin, type Registry } from "@vagile/core";
import { registerTransitions } from "../transitions.js";
import { scenarioKeys } from "./keys.js";

/** The `samc` scenario. */
export const samc: Plugin<"model"> = defineModel({
  name: "samc",
  description: "Where walkers go, where they die and what they reach: an absorbing Markov chain",
  parameters: scenarioKeys,
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    estimate: async (inputs) => (await import("./estimate.js")).estimate(keys, inputs),
    prepare: async (inputs) => (await import("./prepare.js")).prepare(keys, inputs),
  }),
});

/** Adds the model, and the transitions it uses. */
export function register(registry: Registry): void {
  registerTransitions(registry);
  registry.add(samc);
}
