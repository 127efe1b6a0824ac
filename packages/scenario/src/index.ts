export type { InputFiles, InputRecord } from "./input-files.js";
export type { Settings } from "./key-path.js";
export type {
  MapRecord,
  OutputFile,
  OutputRecord,
  OutputStore,
  TableRecord,
  TextRecord,
} from "./outputs/store.js";
export { parseScenario, type ParseOptions, type Scenario } from "./parse.js";
export { prepareScenario, type PreparedScenario, type PrepareOptions } from "./prepare.js";
export { runScenario, type RunOptions, type Summary } from "./run.js";
export type { Budget } from "./budget.js";
export { checkScenario, type CheckOptions, type CheckResult } from "./check.js";
export { readTable, type TableOptions } from "./tables/read-table.js";
