import type { Estimate } from "@vagile/core";
import type { EnsembleDesign } from "../design.js";

/** Without `keepRuns`, this many runs are added to the sums before their files are removed. */
export const RUNS_PER_TALLY = 16;
/** How many runs a thread may be ahead of the oldest one under way. */
export const LEAD_PER_THREAD = 4;
/** A cell's sums, and its summary maps, against the four bytes that it takes in a run. */
const TALLY_RATIO = 6;
const SUMMARY_RATIO = 3;

/** What an ensemble takes on some threads, from what its largest runs take. */
export function estimateEnsemble(
  runs: readonly Estimate[],
  design: EnsembleDesign,
  threads: number,
) {
  if (runs.length === 0) return undefined;
  const memory = Math.max(...runs.map(({ memoryBytes }) => memoryBytes));
  const disk = Math.max(...runs.map(({ diskBytes }) => diskBytes));
  const waiting = Math.min(design.runs, RUNS_PER_TALLY + LEAD_PER_THREAD * threads);
  const kept = design.keepRuns ? design.runs : waiting;
  return {
    // The sums are copied once as they are saved.
    memoryBytes: threads * memory + 2 * TALLY_RATIO * disk,
    diskBytes: disk * (kept + design.sets * (TALLY_RATIO + SUMMARY_RATIO)),
    advice: `${runs[0].advice} Fewer threads take less memory, and "keepRuns: false" less disk.`,
  };
}
