import { InputError, type Estimate } from "@vagile/core";
import { describeBytes, gather, isRecord, quote } from "@vagile/core/internal";

/** What a job may take. A job whose estimate is past either is refused before it starts. */
export interface Budget {
  /** Memory, in MB. On files it defaults to the machine's, and otherwise there is no limit. */
  readonly maxMegabytes?: number;
  /** Room for the results, in MB. In a folder it defaults to the disk's free space. */
  readonly maxDiskMegabytes?: number;
}

export const BUDGET_OPTIONS = ["maxMegabytes", "maxDiskMegabytes"] as const;

/** The resident memory of the command before it reads a map. */
const PROCESS_BYTES = 65e6;
/** Garbage that waits to be collected grows with the job, up to this. */
const MOST_GARBAGE_BYTES = 35e6;
const SUMMARY_BYTES = 4000;

export function checkBudgetOptions(budget: Budget): void {
  for (const key of BUDGET_OPTIONS) {
    const value: unknown = budget[key];
    if (value === undefined || (typeof value === "number" && value >= 0)) continue;
    throw new InputError(`${key} must be a number of megabytes, got ${quote(value)}.`, { key });
  }
}

/** A model's estimate, plus what every run takes. */
export function completeEstimate(model: string, estimate: Estimate): Estimate {
  const given: unknown = estimate;
  const isSize = (bytes: unknown) => typeof bytes === "number" && bytes >= 0;
  if (!isRecord(given) || !isSize(given.memoryBytes) || !isSize(given.diskBytes)) {
    throw new InputError(
      `model "${model}": estimate must return { memoryBytes, diskBytes, advice }, got ${quote(given)}.`,
    );
  }
  return {
    memoryBytes: Math.round(
      PROCESS_BYTES + estimate.memoryBytes + Math.min(estimate.memoryBytes, MOST_GARBAGE_BYTES),
    ),
    diskBytes: Math.round(SUMMARY_BYTES + estimate.diskBytes),
    advice: typeof given.advice === "string" ? given.advice : "Use a smaller map.",
  };
}

/** Refuses a job that will not fit. */
export function checkFits({ memoryBytes, diskBytes, advice }: Estimate, budget: Budget): void {
  const check = (bytes: number, what: string, remedy: string, megabytes = Infinity) => {
    if (bytes <= megabytes * 1e6) return;
    throw new InputError(
      `The run needs about ${describeBytes(bytes)} of ${what}, but may use only ` +
        `${describeBytes(megabytes * 1e6)}. ${advice} ${remedy}`,
    );
  };
  const raise = "To try it as it is, raise the budget (--max-megabytes).";
  gather([
    check.bind(undefined, memoryBytes, "memory", raise, budget.maxMegabytes),
    check.bind(
      undefined,
      diskBytes,
      "disk",
      "Or write to a disk with more room.",
      budget.maxDiskMegabytes,
    ),
  ]);
}
