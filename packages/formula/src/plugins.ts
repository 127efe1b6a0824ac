import type { Plugin, PluginKind, PluginKinds, Registry } from "@vagile/core";
import * as z from "zod";
import type { Constants } from "./compile.js";
import { growthFormula, kernelFormula, settlementFormula, transitionFormula } from "./formulas.js";

function formulaPlugin<Kind extends PluginKind>(
  kind: Kind,
  meaning: string,
  fromFormula: (text: string, constants: Constants) => PluginKinds[Kind],
): Plugin<Kind, { formula: string }> {
  return {
    kind,
    name: "formula",
    description: `Your own formula for ${meaning}`,
    parameters: z
      .object({ formula: z.string().describe(`An expression for ${meaning}`) })
      .catchall(z.number().describe("A constant that the formula names")),
    create: ({ formula, ...constants }) => fromFormula(formula, constants),
  };
}

const PLUGINS = [
  formulaPlugin("growth", "the expected number, in n, r and K", growthFormula),
  formulaPlugin("kernel", "the density per unit area, in the distance d", kernelFormula),
  formulaPlugin("transition", "a move's weight, in resistances a and b", transitionFormula),
  formulaPlugin("settlement", "a cell's weight, in K and n", settlementFormula),
];

/** Lets a registry take `{ formula, ...constants }` for growth, kernel, transition and settlement. */
export function register(registry: Registry): void {
  registry.add(...PLUGINS);
}
