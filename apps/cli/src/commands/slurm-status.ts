import { formatRuns, type SlurmStatus } from "@vagile/ensemble/internal/slurm";
import { countOf } from "../text-layout.js";

const MOST_FAULTS = 20;

const nameRuns = (runs: readonly number[]) =>
  `run${runs.length > 1 ? "s" : ""} ${formatRuns(runs)}`;

export const isUnderWay = ({ running, waiting }: SlurmStatus) =>
  running.length + waiting.length > 0;

export function describeCounts(status: SlurmStatus): string {
  const reasons = status.reasons.length > 0 ? ` (${status.reasons.join(", ")})` : "";
  const counts: [number, string][] = [
    [status.done.length, "done"],
    [status.running.length, "running"],
    [status.waiting.length, `waiting${reasons}`],
    [status.failed.length, "failed"],
    [status.lost.flatMap(({ runs }) => runs).length, "lost"],
    [status.unsubmitted.length, "not submitted"],
  ];
  const total = counts.reduce((sum, [count]) => sum + count, 0);
  const parts = counts.filter(([count]) => count > 0).map((part) => part.join(" "));
  return `${countOf(total, "run")}: ${parts.join(", ")}.`;
}

/** Runs that failed alike share a line. */
export function describeFaults({ failed, lost }: SlurmStatus): string[] {
  const byCause = new Map<string, number[]>(failed.map(({ cause }) => [cause, []]));
  for (const { index, cause } of failed) byCause.get(cause)?.push(index);
  const faults = [
    ...[...byCause].map(([cause, runs]) => `  ${nameRuns(runs)} failed: ${cause}`),
    ...lost.map(
      ({ runs, task, cause, log }) =>
        `  ${nameRuns(runs)} lost: task ${task} ${cause}${log ? `\n    log: ${log}` : ""}`,
    ),
  ];
  const rest = faults.length - MOST_FAULTS;
  if (rest <= 0) return faults;
  return [...faults.slice(0, MOST_FAULTS), `  and ${rest} more, which "status --json" lists`];
}
