export { runScenarioFile, type RunFileOptions } from "./run-file.js";
export { checkScenarioFile, type CheckFileOptions } from "./check-file.js";
export { readTable } from "./table-file.js";
export { readSummary } from "./read-summary.js";
