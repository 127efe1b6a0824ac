import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { formatRuns, inGroupsOf } from "./run-lists.js";
import type { SlurmSettings } from "./settings.js";
import { shellLine } from "./shell.js";

/** One call of sbatch. */
export interface JobArray {
  /** Counts the arrays of one result folder, from 1. */
  readonly number: number;
  /** Each task's runs, as `0-3,7`. */
  readonly tasks: readonly string[];
  readonly jobId?: string;
}

export const slurmFolder = (out: string) => resolve(out, "slurm");

/** Names the jobs after the folder that they write to, however its path is spelt. */
export function jobNameOf(out: string): string {
  const hash = createHash("sha256").update(withoutLinks(resolve(out)));
  return `vagile-${hash.digest("hex").slice(0, 10)}`;
}

function withoutLinks(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(withoutLinks(dirname(path)), basename(path));
}

/** MaxArraySize caps a task's index, so every array counts from 0. */
export function splitIntoArrays(
  runs: readonly number[],
  { runsPerTask, limit, first }: Record<"runsPerTask" | "limit" | "first", number>,
): JobArray[] {
  const tasks = inGroupsOf(runsPerTask, runs).map(formatRuns);
  return inGroupsOf(limit, tasks).map((tasks, offset) => ({ number: first + offset, tasks }));
}

/** Slurm expands no `%a` in a path with a backslash, so there an array's tasks share one log. */
export function logOf(out: string, array: JobArray, task: number | "%a"): string {
  const folder = slurmFolder(out);
  const shared = folder.includes("\\");
  const name = `array-${array.number}${shared ? "" : `-task-${task}`}.log`;
  if (task !== "%a") return join(folder, name);
  return join(folder.replace(shared ? /\\/g : /%/g, "$&$&"), name);
}

/** `command` gets a task's runs as one more argument. */
export function batchScript({ tasks }: JobArray, command: readonly string[]): string {
  const lines = [
    "#!/bin/bash",
    "set -eu",
    "runs=(",
    ...inGroupsOf(10, tasks).map((group) => `  ${group.join(" ")}`),
    ")",
    `exec ${shellLine(command)} "\${runs[SLURM_ARRAY_TASK_ID]}"`,
  ];
  return `${lines.join("\n")}\n`;
}

/** Settings are arguments, since `#SBATCH` lines lose to a user's SBATCH_ variables. */
export function sbatchArguments(
  out: string,
  array: JobArray,
  { partition, account, time, memory, maxTasks }: SlurmSettings,
  previousJobId?: string,
): string[] {
  const values = {
    "job-name": jobNameOf(out),
    array: `0-${array.tasks.length - 1}${maxTasks ? `%${maxTasks}` : ""}`,
    // Slurm's own limit holds within one array, so arrays take turns.
    dependency: maxTasks && previousJobId ? `afterany:${previousJobId}` : undefined,
    ntasks: "1",
    partition,
    account,
    time,
    mem: memory,
    output: logOf(out, array, "%a"),
    "open-mode": "append",
  };
  const given = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}=${value}`],
  );
  return ["--parsable", ...given];
}
