export { runScenarioFile, type RunFileOptions } from "./run-file.js";
