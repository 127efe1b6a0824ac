export { register, singleSpecies } from "./model.js";
export type {
  Capacity,
  InterpolatedCapacity,
  RunOptions,
  SimulationOptions,
  StepTotals,
  Traits,
} from "./options.js";
export { subset, summarize, toRaster, type SimulationSummary } from "./results.js";
export { summarizeSetup, update, type SetupSummary } from "./setups.js";
export { simulate, type Simulation } from "./simulate.js";
export type { Statistics } from "./statistics.js";
