import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { RunControl } from "@vagile/core";
import type { Ensemble } from "../manifest.js";
import { readComplete, readStatus, type RunFailure } from "../status.js";
import { jobNameOf, logOf } from "./job-array.js";
import { readActiveJobs, readQueue, type QueuedTask } from "./queue.js";
import { readArrays } from "./records.js";
import { parseRuns } from "./run-lists.js";

/** Schedulers are shared, so a long wait asks ever less often. */
const POLL_MILLISECONDS = { first: 500, longest: 30_000, growth: 1.2 };
const MOST_SILENT_POLLS = 10;

/** A task that ended and left runs undone. */
export interface LostTask {
  /** Slurm's name for it, such as `812_3`. */
  readonly task: string;
  readonly runs: number[];
  readonly cause: string;
  readonly log?: string;
}

/** Each run is in one list. */
export interface SlurmStatus {
  readonly done: readonly number[];
  readonly running: number[];
  readonly waiting: number[];
  readonly failed: RunFailure[];
  readonly lost: LostTask[];
  readonly unsubmitted: number[];
  /** Why Slurm holds the waiting tasks back, in its own words. */
  readonly reasons: string[];
  /** Whether the summaries are written, with every run in them. */
  readonly isCollected: boolean;
}

/** The result files say what is done. The queue only tells a run that is to come from a lost one. */
export async function readSlurmStatus(ensemble: Ensemble): Promise<SlurmStatus> {
  const { out, design } = ensemble;
  const before = readStatus(ensemble);
  const tasks = latestTasks(out);
  const needsQueue = before.done.length < design.runs && tasks.size > 0;
  const queue = needsQueue ? await readQueue(jobNameOf(out)) : new Map<string, QueuedTask>();
  // Read again after the queue, or a task that ended in between would look lost.
  const { done, failed, missing } = needsQueue ? readStatus(ensemble) : before;
  const status: SlurmStatus = {
    done,
    running: [],
    waiting: [],
    failed: [],
    lost: [],
    unsubmitted: [],
    reasons: [],
    isCollected: done.length === design.runs && readComplete(ensemble) !== undefined,
  };
  const causes = new Map(failed.map(({ index, cause }) => [index, cause]));
  const lost = new Map<string, LostTask>();
  for (const index of [...missing, ...causes.keys()].sort((a, b) => a - b)) {
    const task = tasks.get(index);
    const queued = task && queue.get(task.id);
    const cause = causes.get(index);
    if (queued?.state === "PENDING") {
      status.waiting.push(index);
      if (!["None", ...status.reasons].includes(queued.reason)) status.reasons.push(queued.reason);
    } else if (queued && !queued.hasEnded) status.running.push(index);
    else if (cause !== undefined) status.failed.push({ index, cause });
    else if (!task) status.unsubmitted.push(index);
    else {
      const entry = lost.get(task.id) ?? explainLoss(task, queued);
      lost.set(task.id, entry);
      entry.runs.push(index);
    }
  }
  return { ...status, lost: [...lost.values()] };
}

interface Task {
  readonly id: string;
  readonly log: string;
}

/** For each run, the task that was last given it. */
function latestTasks(out: string): Map<number, Task> {
  const tasks = new Map<number, Task>();
  for (const array of readArrays(out)) {
    array.tasks.forEach((runs, at) => {
      const task = { id: `${String(array.jobId)}_${at}`, log: logOf(out, array, at) };
      for (const index of parseRuns(runs)) tasks.set(index, task);
    });
  }
  return tasks;
}

function explainLoss({ id, log }: Task, queued?: QueuedTask): LostTask {
  const state = queued ? `ended as ${queued.state}` : "has left the queue";
  if (!existsSync(log)) {
    const cause = `${state} with no log: it was cancelled before it began, or its node cannot reach the folder`;
    return { task: id, runs: [], cause };
  }
  const lines = readFileSync(log, "utf8").trim().split("\n");
  const telling = lines.findLast((line) => /error/i.test(line)) ?? lines.at(-1);
  return { task: id, runs: [], cause: telling ? `${state}: ${telling}` : state, log };
}

/** Settles once no task of the ensemble is waiting or running. */
export async function waitForTasks(
  ensemble: Ensemble,
  { signal, onProgress }: Omit<RunControl, "threads">,
): Promise<void> {
  const { first, longest, growth } = POLL_MILLISECONDS;
  let silentPolls = 0;
  for (let pause = first; ; pause = Math.min(pause * growth, longest)) {
    try {
      if ((await readActiveJobs(jobNameOf(ensemble.out))).length === 0) return;
      silentPolls = 0;
    } catch (error) {
      // A busy controller times out now and then.
      if (++silentPolls === MOST_SILENT_POLLS) throw error;
    }
    const { done, failed } = readStatus(ensemble);
    onProgress?.({
      phase: "waiting",
      done: done.length + failed.length,
      total: ensemble.design.runs,
    });
    await sleep(pause, undefined, { signal });
  }
}
