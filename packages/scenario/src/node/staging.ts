// A run writes into a hidden folder inside its result folder, so that renames can publish it.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { fileNameFault } from "@vagile/core/internal";
import { SUMMARY_FILE } from "../outputs/file-names.js";

const NEW = "new";
const EARLIER = "earlier";
/** Lists the files being published, so that a swap that was cut short can be undone. */
const JOURNAL = "publishing";

/** A process number means something only on its own machine, and folders can be shared. */
const prefix = () => `.vagile-unfinished-${encodeURIComponent(hostname())}-`;

export function createStaging(out: string): string {
  const staging = mkdtempSync(join(out, `${prefix()}${process.pid}-`));
  mkdirSync(join(staging, NEW));
  return staging;
}

/** Where a file waits. No summary is found under its own name in a run that is not finished. */
export const stagedPath = (staging: string, name: string) => join(staging, NEW, `${name}.part`);
const earlierPath = (staging: string, name: string) => join(staging, EARLIER, `${name}.part`);

/** Swaps results. The earlier summary comes first in its list, and the new one last in its. */
export function publish(
  staging: string,
  earlier: readonly string[],
  fresh: readonly string[],
): void {
  const out = dirname(staging);
  mkdirSync(join(staging, EARLIER));
  writeFileSync(join(staging, `${JOURNAL}.part`), JSON.stringify({ earlier, fresh }));
  renameSync(join(staging, `${JOURNAL}.part`), join(staging, JOURNAL));
  for (const name of earlier) renameSync(join(out, name), earlierPath(staging, name));
  for (const name of fresh) renameSync(stagedPath(staging, name), join(out, name));
}

/** Removes a staging folder, first putting back earlier results if their swap did not finish. */
export function removeStaging(staging: string): void {
  const journal = join(staging, JOURNAL);
  if (existsSync(journal) && existsSync(stagedPath(staging, SUMMARY_FILE))) undoSwap(staging);
  rmSync(journal, { force: true });
  rmSync(staging, { recursive: true, force: true });
}

function undoSwap(staging: string): void {
  const out = dirname(staging);
  const { earlier, fresh } = JSON.parse(readFileSync(join(staging, JOURNAL), "utf8")) as Record<
    "earlier" | "fresh",
    string[]
  >;
  const moveIfFree = (from: string, to: string) => {
    if (existsSync(from) && !existsSync(to)) renameSync(from, to);
  };
  const plain = (names: string[]) => names.filter((name) => !fileNameFault(name));
  for (const name of plain(fresh)) moveIfFree(join(out, name), stagedPath(staging, name));
  for (const name of plain(earlier).reverse())
    moveIfFree(earlierPath(staging, name), join(out, name));
}

/** Clears up after runs on this machine that were killed. */
export function removeAbandonedStaging(out: string): void {
  const start = prefix();
  for (const name of readdirSync(out)) {
    const pid = name.startsWith(start) && /^(\d+)-\w{6}$/.exec(name.slice(start.length))?.[1];
    if (pid && !isRunning(Number(pid))) removeStaging(join(out, name));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
