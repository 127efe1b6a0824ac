#!/usr/bin/env node
import { createRegistry, InputError, isInputError } from "@vagile/core";
import { register as registerGrowth } from "@vagile/growth";
import { runScenarioFile } from "@vagile/scenario/node";
import harvest from "./model.js";

const registry = createRegistry([harvest]);
registerGrowth(registry);

try {
  const [scenario, out, ...set] = process.argv.slice(2);
  if (!out) throw new InputError("Usage: harvest SCENARIO FOLDER [key=value ...]");
  const { values } = await runScenarioFile(scenario, {
    out,
    registry,
    set,
    onWarning: console.warn,
  });
  console.log(`Final yield: ${values.finalYield}`);
} catch (error) {
  if (!isInputError(error)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
