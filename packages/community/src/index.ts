export { exampleCommunity, exampleResult } from "./example.js";
export { meanSeries, type MeanSeries, type SeriesOptions } from "./mean-series.js";
export { community, register } from "./model.js";
export type {
  CommunityTraits,
  Interactions,
  Invasion,
  PerSpecies,
  SimulationOptions,
  SpeciesStep,
} from "./options.js";
export {
  summarize,
  toRaster,
  toRasters,
  type Selection,
  type SimulationSummary,
} from "./results.js";
export { fixInitial, summarizeSetup, update, type SetupSummary } from "./setups.js";
export { simulate, type Simulation } from "./simulate.js";
