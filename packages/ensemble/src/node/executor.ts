import type { RunControl } from "@vagile/core";
import type { Ensemble } from "./manifest.js";

/** What an {@link Executor} is given beside the runs. */
export interface ExecuteControl extends Omit<RunControl, "threads"> {
  /** Hears that a run has ended, well or badly. An executor that can tell awaits it. */
  readonly onRun?: (index: number) => Promise<void>;
}

/** Gets runs done somewhere: on this machine's cores, or on a cluster. */
export interface Executor {
  /**
   * Has `executeRuns` called for these indices, wherever it likes. It settles once they are done
   * or handed over; how they went is judged from the result files alone.
   */
  execute(ensemble: Ensemble, indices: readonly number[], control?: ExecuteControl): Promise<void>;
}
