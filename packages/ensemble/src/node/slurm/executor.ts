import { mkdirSync } from "node:fs";
import { InputError } from "@vagile/core";
import { messageOf, quote } from "@vagile/core/internal";
import type { Executor } from "../executor.js";
import {
  batchScript,
  sbatchArguments,
  slurmFolder,
  splitIntoArrays,
  type JobArray,
} from "./job-array.js";
import { readArrays, recordArray } from "./records.js";
import type { SlurmSettings } from "./settings.js";
import { shellLine } from "./shell.js";
import { callSlurm } from "./tools.js";

export interface Cluster {
  readonly settings: SlurmSettings;
  /** What a task runs, with its list of runs as one more argument. */
  readonly command: readonly string[];
  /** The most tasks in one array. */
  readonly limit: number;
}

function arraysFor(out: string, runs: readonly number[], { settings, limit }: Cluster) {
  const first = (readArrays(out).at(-1)?.number ?? 0) + 1;
  return splitIntoArrays(runs, { runsPerTask: settings.runsPerTask ?? 1, limit, first });
}

/** Hands runs over as job arrays, and settles as soon as they are queued. */
export function slurmExecutor(cluster: Cluster, onQueued: (array: JobArray) => void): Executor {
  return {
    async execute({ out }, runs, { signal } = {}) {
      // Slurm fails a task without a word if its log has no folder.
      mkdirSync(slurmFolder(out), { recursive: true });
      const jobIds: string[] = [];
      for (const array of arraysFor(out, runs, cluster)) {
        signal?.throwIfAborted();
        const jobId = await submitArray(out, array, cluster, jobIds);
        jobIds.push(jobId);
        recordArray(out, { ...array, jobId });
        onQueued({ ...array, jobId });
      }
    },
  };
}

async function submitArray(
  out: string,
  array: JobArray,
  { settings, command }: Cluster,
  earlier: readonly string[],
): Promise<string> {
  const args = sbatchArguments(out, array, settings, earlier.at(-1));
  const reply = await callSlurm("sbatch", args, batchScript(array, command)).catch(
    (cause: unknown) => {
      const next =
        earlier.length === 0
          ? "Nothing was queued. Check --partition, --account, --time and --memory. Against a limit on the number of jobs, raise --runs-per-task."
          : `The jobs before it stay queued (${earlier.join(", ")}). Once they end, submit the rest with --resume.`;
      throw new InputError(`${messageOf(cause)}\n${next}`, { cause });
    },
  );
  // A site's wrapper may print notices around the id.
  const jobId = /^(\d+)(;\S+)?\s*$/m.exec(reply)?.[1];
  if (jobId) return jobId;
  throw new InputError(`sbatch answered ${quote(reply)}, which is no job id. Check with squeue.`);
}

/** Each array's script, with the call that would submit it. It submits nothing. */
export function describeArrays(out: string, runs: readonly number[], cluster: Cluster): string[] {
  return arraysFor(out, runs, cluster).map((array, at) => {
    const args = sbatchArguments(out, array, cluster.settings, at > 0 ? "PREVIOUS" : undefined);
    const script = batchScript(array, cluster.command);
    return script.replace("\n", () => `\n# ${shellLine(["sbatch", ...args])}\n`);
  });
}
