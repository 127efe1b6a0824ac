import { executeRuns, type ExecuteOptions } from "../execute.js";
import { failurePath, remove } from "../layout.js";
import { openEnsemble } from "../manifest.js";
import { readFailure, type RunFailure } from "../status.js";
import { parseRuns } from "./run-lists.js";

/** Does one task's runs, given as `0-3,7`, and gives those that failed. */
export async function runTask(
  out: string,
  list: string,
  options: ExecuteOptions,
): Promise<RunFailure[]> {
  const ensemble = openEnsemble(out);
  const runs = parseRuns(list);
  // If this task is killed, an earlier attempt's cause must not pass for its own.
  for (const index of runs) remove(failurePath(out, index));
  await executeRuns(ensemble, runs, options);
  return runs.flatMap((index) => {
    const cause = readFailure(out, index);
    return cause === undefined ? [] : [{ index, cause }];
  });
}
