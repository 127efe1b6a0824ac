import { existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { manifestPath, remove } from "../layout.js";
import type { Ensemble } from "../manifest.js";
import { planEnsemble, type PlanOptions } from "../plan.js";
import { readStatus } from "../status.js";
import { describeArrays, slurmExecutor } from "./executor.js";
import { jobNameOf, type JobArray } from "./job-array.js";
import { readActiveJobs, readArrayLimit } from "./queue.js";
import { forgetArrays, readArrays } from "./records.js";
import { checkSettings, type SlurmSettings } from "./settings.js";

const DEFAULT_ARRAY_LIMIT = 1001;

export interface SubmitOptions extends PlanOptions {
  readonly settings: SlurmSettings;
  /** What a task runs, with its list of runs as one more argument. */
  readonly command: readonly string[];
}

function runsLeft(ensemble: Ensemble): number[] {
  const { missing, failed } = readStatus(ensemble);
  return [...missing, ...failed.map(({ index }) => index)].sort((a, b) => a - b);
}

async function refuseWhileQueued(out: string): Promise<void> {
  const jobIds = await readActiveJobs(jobNameOf(out));
  if (jobIds.length === 0) return;
  throw new InputError(
    `Tasks for ${out} are still queued or running. Wait for them, or stop them with: scancel ${jobIds.join(" ")}`,
    { file: out },
  );
}

/** Plans a scenario into its folder, and queues the runs that are not done. */
export async function submitEnsemble(path: string, { settings, command, ...plan }: SubmitOptions) {
  const { out, signal } = plan;
  checkSettings(settings);
  const limit = await readArrayLimit();
  await refuseWhileQueued(out);
  const isResumed = plan.resume === true && existsSync(manifestPath(out));
  const ensemble = await planEnsemble(path, plan);
  if (!isResumed) forgetArrays(out);
  const runs = runsLeft(ensemble);
  const arrays: JobArray[] = [];
  const executor = slurmExecutor({ settings, command, limit }, (array) => arrays.push(array));
  try {
    await executor.execute(ensemble, runs, { signal });
  } catch (error) {
    // So that the corrected command needs no --resume.
    if (!isResumed && readArrays(out).length === 0) remove(manifestPath(out));
    throw error;
  }
  return { ensemble, runs, arrays };
}

/** The scripts that {@link submitEnsemble} would submit. It works without Slurm too. */
export async function previewScripts(
  path: string,
  { settings, command, ...plan }: SubmitOptions,
): Promise<string[]> {
  checkSettings(settings);
  const limit = await readArrayLimit().catch((error: unknown) => {
    plan.onWarning?.(
      `${messageOf(error)}\nThe scripts assume a MaxArraySize of ${DEFAULT_ARRAY_LIMIT}.`,
    );
    return DEFAULT_ARRAY_LIMIT;
  });
  // Planning writes a manifest, so only an ensemble that is kept is planned in place.
  const isKept = existsSync(manifestPath(plan.out)) && !plan.overwrite;
  const scratch = mkdtempSync(join(tmpdir(), "vagile-dry-run-"));
  try {
    const elsewhere = { ...plan, out: scratch, maxDiskMegabytes: Number.MAX_SAFE_INTEGER };
    const ensemble = await planEnsemble(path, isKept ? plan : elsewhere);
    return describeArrays(plan.out, runsLeft(ensemble), { settings, command, limit });
  } finally {
    remove(scratch);
  }
}
