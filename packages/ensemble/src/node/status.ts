import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "@vagile/core/internal";
import type { Summary } from "@vagile/scenario";
import { SUMMARY_FILE } from "@vagile/scenario/internal";
import { failurePath, runPath } from "./layout.js";
import type { Ensemble } from "./manifest.js";
import { countTallied } from "./tally-file.js";

/** A run that failed. */
export interface RunFailure {
  readonly index: number;
  readonly cause: string;
}

/** How far an ensemble has come. Each run is in one of the lists, by index. */
export interface EnsembleStatus {
  readonly done: readonly number[];
  readonly failed: readonly RunFailure[];
  /** Not started, under way, or killed. */
  readonly missing: readonly number[];
}

/** A folder's summary, provided that every file that it lists is there in full. */
function readWhole(folder: string): Summary | undefined {
  try {
    const summary = JSON.parse(readFileSync(join(folder, SUMMARY_FILE), "utf8")) as Summary;
    const isWhole = summary.outputs.every(
      ({ file, bytes }) => statSync(join(folder, file)).size === bytes,
    );
    return isWhole ? summary : undefined;
  } catch {
    return undefined;
  }
}

export const readRun = (out: string, index: number) => readWhole(runPath(out, index));

export function readFailure(out: string, index: number): string | undefined {
  const path = failurePath(out, index);
  return existsSync(path) ? readFileSync(path, "utf8").trim() : undefined;
}

/** The summary of an ensemble that was collected with every run in it. */
export function readComplete({ out, design }: Ensemble): Summary | undefined {
  const summary = readWhole(out);
  const { runs, failed } = isRecord(summary?.values) ? summary.values : {};
  return runs === design.runs && failed === 0 ? summary : undefined;
}

/** A run is done if its files are whole, or were removed once it was added to the sums. */
export function createDoneTest(ensemble: Ensemble): (index: number) => boolean {
  const { out, design } = ensemble;
  if (!design.keepRuns && readComplete(ensemble)) return () => true;
  const tallied = new Map<number, number>();
  return (index) => {
    const set = Math.floor(index / design.replicates);
    const count = tallied.get(set) ?? (design.keepRuns ? 0 : countTallied(out, set));
    tallied.set(set, count);
    return index % design.replicates < count || readRun(out, index) !== undefined;
  };
}

/** Judges each run from the result files alone. */
export function readStatus(ensemble: Ensemble): EnsembleStatus {
  const isDone = createDoneTest(ensemble);
  const status = { done: [] as number[], failed: [] as RunFailure[], missing: [] as number[] };
  for (let index = 0; index < ensemble.design.runs; index++) {
    if (isDone(index)) {
      status.done.push(index);
      continue;
    }
    const cause = readFailure(ensemble.out, index);
    if (cause === undefined) status.missing.push(index);
    else status.failed.push({ index, cause });
  }
  return status;
}
