import { InputError } from "@vagile/core";
import { callSlurm } from "./tools.js";

const ENDED =
  /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)$/;

/** A task as squeue sees it. Slurm forgets one a few minutes after it ends. */
export interface QueuedTask {
  readonly state: string;
  readonly reason: string;
  readonly hasEnded: boolean;
}

/** The tasks of the jobs with one name, by ids such as `812_3`. Job ids alone get reused. */
export async function readQueue(jobName: string): Promise<Map<string, QueuedTask>> {
  const args = ["--noheader", "--all", "--array", "--states=all", "--format=%i|%T|%r"];
  const lines = (await callSlurm("squeue", [...args, `--name=${jobName}`])).split("\n");
  return new Map(
    lines.filter(Boolean).map((line) => {
      const [id, state, reason] = line.trim().split("|");
      return [id, { state, reason, hasEnded: ENDED.test(state) }];
    }),
  );
}

/** The ids of the jobs with one name that still have a task waiting or running. */
export async function readActiveJobs(jobName: string): Promise<string[]> {
  const active = [...(await readQueue(jobName))].filter(([, task]) => !task.hasEnded);
  return [...new Set(active.map(([id]) => id.split("_")[0]))];
}

/** The most tasks that the cluster takes in one array. */
export async function readArrayLimit(): Promise<number> {
  return parseArrayLimit(await callSlurm("scontrol", ["show", "config"]));
}

export function parseArrayLimit(config: string): number {
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].flatMap(
    (pattern) => pattern.exec(config)?.slice(1).map(Number) ?? [],
  );
  if (limits.length > 0 && !limits.includes(0)) return Math.min(...limits);
  throw new InputError(
    `This cluster takes no job arrays: "scontrol show config" gives no MaxArraySize above 0. Ask its administrators, or call "vagile run" from a single job.`,
  );
}
