import { openRaster } from "@vagile/raster-io";
import { readTable } from "@vagile/scenario";
import { filesIn } from "@vagile/scenario/internal/node";
import { addRun, type Tally } from "../tally/tally.js";
import { remove, runPath } from "./layout.js";
import type { Ensemble } from "./manifest.js";
import { RUNS_PER_TALLY } from "./needs.js";
import { readRun } from "./status.js";
import { countTallied, loadTally, saveTally } from "./tally-file.js";

/** Adds a run to a tally from its files, and tells whether they were there. */
export async function foldRun(out: string, index: number, tally: Tally): Promise<boolean> {
  const summary = readRun(out, index);
  if (!summary) return false;
  const files = filesIn(runPath(out, index));
  await addRun(tally, index, summary, {
    openMap: async (file) => openRaster(await files.open(file)),
    readTable: async (file) => readTable(await files.open(file)),
  });
  return true;
}

/**
 * Adds runs to their sets' saved sums as they end, by rising index. A set's saved sums stop at
 * its first failed run, so that a later retry takes its proper place in the order.
 */
export function createFolder({ out, design }: Ensemble, signal?: AbortSignal) {
  const { replicates, keepRuns } = design;
  let next = 0;
  let tally: Tally | undefined;
  let removedBefore = 0;

  function save(set: number, sums: Tally): void {
    saveTally(out, set, sums);
    if (keepRuns) return;
    const end = set * replicates + sums.runs.length;
    for (let index = Math.max(removedBefore, set * replicates); index < end; index++) {
      remove(runPath(out, index));
    }
    removedBefore = end;
  }

  /** Goes on to just before a run. All runs before it must have ended. */
  return async (end: number): Promise<void> => {
    while (next < end) {
      signal?.throwIfAborted();
      const set = Math.floor(next / replicates);
      const isSaved = !tally && countTallied(out, set) === replicates;
      const sums = isSaved ? undefined : (tally ??= loadTally(out, set));
      if (sums) next = set * replicates + sums.runs.length;
      if (sums && next >= end) return;
      const goesOn = sums && (await foldRun(out, next, sums)) && sums.runs.length < replicates;
      const isDue = !goesOn || (!keepRuns && sums.runs.length % RUNS_PER_TALLY === 0);
      if (sums && isDue) save(set, sums);
      next = goesOn ? next + 1 : (set + 1) * replicates;
      if (!goesOn) tally = undefined;
    }
  };
}
