import { factorShare, type FactorJob } from "./factor-job.js";
import { inverseShare, type InverseJob } from "./inverse-job.js";

/** A job for all threads, and where each notes the work that it has done. */
export interface Order {
  readonly job: FactorJob | InverseJob;
  readonly workDone: Float64Array;
}

const WORK_BETWEEN_PAUSES = 1e8;

/** Does one thread's part of a job, and yields now and then. */
export function doShare({ job, workDone }: Order, member: number): Generator<undefined, void> {
  const { workBefore } = job.structure;
  let sincePause = 0;
  const finished = (group: number) => {
    sincePause += workBefore[group + 1] - workBefore[group];
    if (sincePause < WORK_BETWEEN_PAUSES) return false;
    workDone[member] += sincePause;
    sincePause = 0;
    return true;
  };
  return job.task === "factor" ? factorShare(job, finished) : inverseShare(job, member, finished);
}
