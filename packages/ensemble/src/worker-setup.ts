import type { SharedInputs } from "./node/inputs.js";
import type { Manifest } from "./node/manifest.js";

/** What each worker of the pool starts with. */
export interface WorkerData {
  readonly out: string;
  readonly manifest: Manifest;
  readonly registryModule: string;
  readonly inputs: SharedInputs;
}

export const workerUrl = () => new URL("./ensemble.worker.js", import.meta.url).href;
