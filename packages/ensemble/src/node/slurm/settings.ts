import { InputError } from "@vagile/core";
import { findProblems } from "@vagile/core/internal";
import * as z from "zod";

/** What to ask of Slurm. A setting that is left out takes the cluster's default. */
export interface SlurmSettings {
  /** The partition, or several with commas between. */
  readonly partition?: string;
  /** The account to charge. */
  readonly account?: string;
  /** A task's time limit: minutes, `hours:minutes:seconds` or `days-hours`. */
  readonly time?: string;
  /** A task's memory, such as `500M` or `4G`. */
  readonly memory?: string;
  /** How many runs a task does, one after another. The default is 1. */
  readonly runsPerTask?: number;
  /** The most tasks that run at once. */
  readonly maxTasks?: number;
}

const name = z.string().regex(/^\P{Cc}+$/u, "must be a name on one line");

const settingsKeys = z.strictObject({
  partition: name.optional(),
  account: name.optional(),
  time: z
    .string()
    .regex(/^(\d+-)?\d+(:\d+){0,2}$/, "must be minutes (90), h:m:s (1:30:00) or days-hours (2-12)")
    .optional(),
  memory: z
    .string()
    .regex(/^\d+[KMGT]B?$/i, "must be a whole number with a unit, such as 500M or 4G")
    .optional(),
  runsPerTask: z.int().min(1).optional(),
  maxTasks: z.int().min(1).optional(),
});

/** Refuses bad settings by the names of their flags. */
export function checkSettings(settings: SlurmSettings): void {
  if (settingsKeys.safeParse(settings).success) return;
  const asFlag = (key: string) => `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  const problems = findProblems(settingsKeys, settings);
  throw new InputError(problems.map(({ message }) => message.replace(/^\w+/, asFlag)).join("\n"));
}
