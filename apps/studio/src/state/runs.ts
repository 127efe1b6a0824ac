import { batch, computed, signal } from "@preact/signals";
import type { Progress } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import { engine, EngineError, isCancelled } from "../engine/client.js";
import type { Check, LiveFrame, Project, RunResult } from "../engine/protocol.js";
import { notice } from "./notice.js";
import { project, projectId } from "./project.js";
import { picking, tab } from "./view.js";

const MOST_RUNS_KEPT = 8;

export interface Run extends RunResult {
  readonly projectId: string | undefined;
  /** Counted from 1 in each project. */
  readonly number: number;
  readonly project: Project;
  readonly seconds: number;
}

const allRuns = signal<readonly Run[]>([]);
export const runs = computed(() =>
  allRuns.value.filter((run) => run.projectId === projectId.value),
);
export const chosenRun = signal<Run>();
export const running = signal<AbortController>();
export const progress = signal<Progress>();
export const liveFrame = signal<LiveFrame>();
/** How the last run ended, if it gave no results. It is shown until the project changes. */
const ending = signal<{ readonly project: Project; readonly failure?: Check }>();
export const stopped = computed(() =>
  ending.value?.project === project.value ? ending.value : undefined,
);

function failureOf(error: unknown): Check {
  const known = error instanceof EngineError ? error : undefined;
  const problems = known?.problems.length ? known.problems : [{ message: messageOf(error) }];
  return { problems, warnings: [], command: known?.command };
}

function keep(result: RunResult, ran: Project, seconds: number): void {
  const number = (runs.value.at(-1)?.number ?? 0) + 1;
  const run = { ...result, projectId: projectId.value, number, project: ran, seconds };
  allRuns.value = [...allRuns.value.slice(1 - MOST_RUNS_KEPT), run];
  chosenRun.value = run;
}

export async function startRun(): Promise<void> {
  if (running.value) return;
  const [ran, control, start] = [project.value, new AbortController(), performance.now()];
  const tabBefore = tab.value;
  batch(() => {
    running.value = control;
    progress.value = liveFrame.value = ending.value = picking.value = undefined;
    notice.value = undefined;
    tab.value = "Results";
  });
  try {
    const result = await engine.run(ran, {
      signal: control.signal,
      onProgress: (now) => (progress.value = now),
      onFrame(frame) {
        // A run may write several maps by turns; the first is the one to watch.
        if ((liveFrame.value ?? frame).file === frame.file) liveFrame.value = frame;
      },
    });
    keep(result, ran, (performance.now() - start) / 1000);
    if (tabBefore === "Compare") tab.value = tabBefore;
  } catch (error) {
    const failure = isCancelled(error) ? undefined : failureOf(error);
    ending.value = { project: ran, failure };
    if (failure || runs.value.length === 0) tab.value = "Inputs";
  } finally {
    running.value = undefined;
  }
}

export function cancelRun(): void {
  running.value?.abort();
}
