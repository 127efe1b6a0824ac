import type { InputProblem } from "@vagile/core";
import type { Calls, Reply, RunEvent } from "./protocol.js";

/** What a call to the engine rejects with, unless it was cancelled. */
export class EngineError extends Error {
  override readonly name = "EngineError";

  /**
   * @param problems - Empty unless the user's input is at fault.
   * @param command - Runs a job that is not for a browser.
   */
  constructor(
    message: string,
    readonly problems: readonly InputProblem[] = [],
    readonly command?: string,
  ) {
    super(message);
  }
}

interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
}

const LOST =
  "The engine stopped, because it could not be loaded or ran out of memory. Reload the page; your edits are kept.";

/**
 * A worker that takes one call at a time. Cancelling ends the worker, which stops even a loop that
 * never pauses; the next call starts another.
 * @param graceMilliseconds - How long a cancelled call may go on, to save starting a new worker.
 */
export function createLane(graceMilliseconds: number) {
  let worker: Worker | undefined;
  let queue = Promise.resolve();

  function stop(): void {
    worker?.terminate();
    worker = undefined;
  }

  /** Settles when the worker is free again. */
  function exchange<Answer>(
    request: object,
    hear: (reply: Reply<Answer>) => void,
    signal?: AbortSignal,
  ) {
    return new Promise<void>((free) => {
      let timer: number | undefined;
      const finish = () => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", abandonSoon);
        free();
      };
      const abandon = () => {
        stop();
        finish();
      };
      const abandonSoon = () => (timer = window.setTimeout(abandon, graceMilliseconds));
      const lose = () => {
        hear({ type: "failure", message: LOST, problems: [] });
        abandon();
      };
      worker ??= new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" });
      worker.onerror = lose;
      worker.onmessageerror = lose;
      worker.onmessage = ({ data }: MessageEvent<Reply<Answer>>) => {
        // A worker remembers a module that failed to load, so it is not trusted after a fault.
        if (data.type === "failure" && data.problems.length === 0) stop();
        if (data.type === "answer" || data.type === "failure") finish();
        if (!signal?.aborted) hear(data);
      };
      worker.postMessage(request);
      signal?.addEventListener("abort", abandonSoon);
    });
  }

  return <Name extends keyof Calls>(
    name: Name,
    ask: Calls[Name]["ask"],
    { signal, onEvent }: CallOptions = {},
  ) =>
    new Promise<Calls[Name]["answer"]>((resolve, reject) => {
      const cancel = () => {
        reject(new DOMException("Cancelled.", "AbortError"));
      };
      const hear = (reply: Reply<Calls[Name]["answer"]>) => {
        if (reply.type === "answer") resolve(reply.answer);
        else if (reply.type !== "failure") onEvent?.(reply);
        else reject(new EngineError(reply.message, reply.problems, reply.command));
      };
      if (signal?.aborted) cancel();
      signal?.addEventListener("abort", cancel);
      queue = queue
        .then(() => (signal?.aborted ? undefined : exchange({ name, ask }, hear, signal)))
        .catch(reject)
        .finally(() => signal?.removeEventListener("abort", cancel));
    });
}
