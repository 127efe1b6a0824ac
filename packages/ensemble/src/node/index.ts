export { collectEnsemble, type CollectOptions } from "./collect.js";
export { executeRuns, type ExecuteOptions } from "./execute.js";
export type { ExecuteControl, Executor } from "./executor.js";
export { openEnsemble, type Ensemble, type Manifest } from "./manifest.js";
export { planEnsemble, type PlanOptions } from "./plan.js";
export { readStatus, type EnsembleStatus, type Failure } from "./status.js";
export { checkEnsembleFile, type EnsembleCheck } from "./check-file.js";
export { localExecutor, type LocalOptions } from "./local.js";
export { runEnsembleFile, type RunEnsembleOptions } from "./run-file.js";
