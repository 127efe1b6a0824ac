export { absorbingChainMatrix, type AbsorbingChainOptions } from "./absorbing-chain.js";
export { adjacencyMatrix, type AdjacencyOptions } from "./adjacency.js";
export { dispersalDistance, type DispersalDistanceOptions } from "./dispersal-distance.js";
export {
  formatMigration,
  parseMigration,
  type MigrationFiles,
  type ParseMigrationOptions,
} from "./files.js";
export {
  migrationBlocks,
  migrationMatrix,
  type BlockOptions,
  type MigrationBlock,
} from "./matrix.js";
export { migrate, type MigrateOptions, type StepOptions } from "./migrate.js";
export {
  createPopulation,
  cropPopulation,
  type CropOptions,
  type PopulationOptions,
} from "./population.js";
export { aggregateMigration, subsetMigration, type RegridOptions } from "./regrid.js";
export { migrationMatrixModel, register } from "./scenario/model.js";
export type {
  Cells,
  DistanceChoice,
  Findings,
  Mask,
  Migration,
  MigrationMatrix,
  MigrationOptions,
  Population,
} from "./types.js";
