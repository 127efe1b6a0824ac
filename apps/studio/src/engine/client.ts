// The page's way to the engine. Calls reject with an EngineError, or an AbortError if cancelled.
import type { Progress } from "@vagile/core";
import { createLane } from "./lane.js";
import type { Files, LiveFrame, PreviewRequest, Project, RunResult } from "./protocol.js";

export { EngineError } from "./lane.js";

export interface RunListeners {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onFrame?: (frame: LiveFrame) => void;
  readonly onWarning?: (message: string) => void;
}

// Apart, so that maps can be looked at and edits checked while a model runs.
const reading = createLane(1000);
const checking = createLane(1000);
const running = createLane(0);

export const isCancelled = (error: unknown): boolean =>
  error instanceof DOMException && error.name === "AbortError";

export const engine = {
  catalog: () => reading("catalog", undefined),
  example: (model: string) => reading("example", model),
  /** Tells what a file is. `files` holds it, and its sidecars. A bad file is an answer too. */
  inspect: (name: string, files: Files) => reading("inspect", { name, files }),
  /** Reads a band, counted from 0, of an input or a result, thinned to at most `maxCells`. */
  readBand: (
    name: string,
    files: Files,
    band = 0,
    { maxCells, signal }: { maxCells?: number; signal?: AbortSignal } = {},
  ) => reading("readBand", { name, files, band, maxCells }, { signal }),
  preview: (request: PreviewRequest, signal?: AbortSignal) =>
    checking("preview", request, { signal }),
  /** Lists every problem. Abort a check that a newer edit has overtaken. */
  check: (project: Project, signal?: AbortSignal) => checking("check", project, { signal }),
  /** The seed is the scenario's, or else drawn; the summary has it. */
  run: (project: Project, { signal, onProgress, onFrame, onWarning }: RunListeners = {}) =>
    running("run", project, {
      signal,
      onEvent(event) {
        if (event.type === "progress") onProgress?.(event.progress);
        else if (event.type === "frame") onFrame?.(event.frame);
        else onWarning?.(event.message);
      },
    }),
  /** Makes `report.html`. */
  report: ({ summary, files }: RunResult) => reading("report", { summary, files }),
};
