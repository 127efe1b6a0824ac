export { givenSites } from "./designs/given-sites.js";
export { monitoring } from "./designs/monitoring.js";
export { newCells, sameCells } from "./designs/random-cells.js";
export type { Observation } from "./fieldwork.js";
export type { AbundanceMap, RecordedCommunity, RecordedSteps } from "./maps.js";
export { register, sampling } from "./model.js";
export { binomialError, lognormalError } from "./observation-errors.js";
export type { SiteChoice } from "./sites.js";
export { survey, type SurveyOptions, type SurveyResult } from "./survey.js";
