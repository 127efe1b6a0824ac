// Where things lie in an ensemble's folder.
import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { existsSync } from "node:fs";
import { randomUUID } from "node:crypto";
import { dirname, join } from "node:path";

export const manifestPath = (out: string) => join(out, "ensemble.json");
export const runsPath = (out: string) => join(out, "runs");
export const runPath = (out: string, index: number) => join(runsPath(out), String(index));
export const failurePath = (out: string, index: number) => `${runPath(out, index)}.failed.txt`;
/** Holds runs under way and sums part-way through, and goes once the ensemble is complete. */
export const workPath = (out: string) => join(out, ".vagile-ensemble");
export const tallyPath = (out: string, set: number) => join(workPath(out), `set-${set}.tally`);
export const scratchPath = (out: string) => join(workPath(out), `unfinished-${randomUUID()}`);

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

export const namesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder) : []);

/** Removes the runs, and leaves whatever else the user has put beside them. */
export function removeRuns(out: string): void {
  const folder = runsPath(out);
  for (const name of namesIn(folder)) {
    if (/^\d+(\.failed\.txt)?$/.test(name)) remove(join(folder, name));
  }
  if (existsSync(folder) && namesIn(folder).length === 0) rmdirSync(folder);
}

/** Writes a file of the ensemble so that it appears whole or not at all. */
export function writeWhole(out: string, path: string, content: string | Uint8Array): void {
  const scratch = scratchPath(out);
  for (const file of [scratch, path]) mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(scratch, content, { flush: true });
    renameSync(scratch, path);
  } finally {
    remove(scratch);
  }
}
