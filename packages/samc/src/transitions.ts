import { defineTransition, type Registry } from "@vagile/core";

/** The usual transition for resistances: 2 / (from + to). */
export const inverseMean = defineTransition({
  name: "inverse-mean",
  description: "One over the mean of the two cells: for a map of resistance",
  create: () => (from, to) => 2 / (from + to),
});

/** The transition for conductances: (from + to) / 2. */
export const mean = defineTransition({
  name: "mean",
  description: "The mean of the two cells: for a map of conductance",
  create: () => (from, to) => (from + to) / 2,
});

/** The transition for step selection: the value of the cell entered. */
export const destination = defineTransition({
  name: "destination",
  description: "The value of the cell entered: for a map of selection weights",
  create: () => (_from, to) => to,
});

export const TRANSITIONS = [inverseMean, mean, destination];

export function registerTransitions(registry: Registry): void {
  registry.add(...TRANSITIONS);
}
