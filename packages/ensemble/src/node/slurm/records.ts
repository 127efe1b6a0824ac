// Which task was given which runs. Slurm forgets that, and it leads from a lost run to its log.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@vagile/core";
import * as z from "zod";
import { namesIn, remove, writeWhole } from "../layout.js";
import { slurmFolder, type JobArray } from "./job-array.js";

const record = z.object({ number: z.int(), tasks: z.array(z.string()), jobId: z.string() });

export function recordArray(out: string, array: JobArray): void {
  writeWhole(out, join(slurmFolder(out), `array-${array.number}.json`), JSON.stringify(array));
}

/** Removes the records and logs of an ensemble that has been replaced. */
export function forgetArrays(out: string): void {
  const folder = slurmFolder(out);
  for (const name of namesIn(folder)) {
    if (/^array-\d+(-task-\d+)?\.(json|log)$/.test(name)) remove(join(folder, name));
  }
}

/** The arrays that were submitted, the earliest first. */
export function readArrays(out: string): JobArray[] {
  const folder = slurmFolder(out);
  return namesIn(folder)
    .filter((name) => /^array-\d+\.json$/.test(name))
    .map((name) => readRecord(join(folder, name)))
    .sort((one, other) => one.number - other.number);
}

function readRecord(file: string): JobArray {
  const text = readFileSync(file, "utf8");
  try {
    return record.parse(JSON.parse(text));
  } catch (cause) {
    throw new InputError(`${file} is damaged. Delete it; it holds no results.`, { file, cause });
  }
}
