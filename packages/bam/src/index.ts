export { bam, bamClusters, bamCommunity, bamDiversity, bamEigen, register } from "./register.js";
export { suitableCells, type SuitabilityOptions, type SuitableCells } from "./suitable.js";
export type { Partner, SpreadOptions, SpreadPeriod, SpreadResult } from "./spread/options.js";
export { spread } from "./spread/spread.js";
export { diversityRangeClasses } from "./diversity/classify.js";
export {
  diversityRange,
  type DiversityRange,
  type DiversityRangeOptions,
} from "./diversity/diversity-range.js";
export {
  presenceFromMaps,
  type PresenceMapsOptions,
  type SpeciesOptions,
} from "./diversity/from-maps.js";
export { diversityIndices, type DiversityIndices } from "./diversity/indices.js";
export { jaccard, type JaccardOptions, type RangeOverlap } from "./diversity/jaccard.js";
export {
  presenceFromRows,
  presenceToRows,
  type PresenceMatrix,
  type PresenceRowsOptions,
} from "./diversity/matrix.js";
export {
  nullDispersionField,
  type NullDispersionField,
  type NullFieldOptions,
} from "./diversity/null-field.js";
export { gridFromPolygons, type PolygonGridOptions } from "./diversity/polygon-grid.js";
export { randomizePresence, type RandomizeOptions } from "./diversity/randomize.js";
export type { PerSpecies, SpeciesMaps } from "./diversity/species-maps.js";
export { presenceToMaps, richnessMap, siteMap } from "./diversity/to-maps.js";
export {
  connectivity,
  findClusters,
  type ClusterOptions,
  type Clusters,
  type Connectivity,
  type ConnectivityOptions,
} from "./clusters/clusters.js";
export { linkEigenpairs, type LinkEigenOptions, type LinkEigenpairs } from "./links/eigen.js";
export { cellLinks, type CellLinks, type LinkOptions } from "./links/links.js";
export {
  spreadCommunity,
  type CommunityOptions,
  type CommunityResult,
} from "./community/spread-community.js";
export type { SpeciesPlace } from "./community/starts.js";
