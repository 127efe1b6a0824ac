/** How far a run has come in its present phase. */
export interface Progress {
  /** What is being done, in a word or two: `simulating`. */
  readonly phase: string;
  readonly done: number;
  readonly total: number;
}

/** The options that every long computation takes. */
export interface RunControl {
  /** Aborting rejects the run with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The most threads to use; all cores by default. It never changes a result. */
  threads?: number;
}

const MILLISECONDS_BETWEEN_PAUSES = 50;

/**
 * Gives the function that a long loop awaits between pieces of work. It reports progress, throws
 * once the run is aborted, and now and then lets the event loop turn so that an abort can arrive.
 */
export function createCheckpoint({ signal, onProgress }: RunControl) {
  let lastPause = performance.now();
  return async (phase: string, done: number, total: number): Promise<void> => {
    onProgress?.({ phase, done, total });
    if (performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resolve) => {
        // A timer would idle for a millisecond or more.
        if (typeof setImmediate === "function") setImmediate(resolve);
        else setTimeout(resolve);
      });
      lastPause = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** What {@link createCheckpoint} returns. */
export type Checkpoint = ReturnType<typeof createCheckpoint>;
