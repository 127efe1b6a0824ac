import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { InputError, quote } from "../errors.js";
import type { OrderHandler, Team } from "../team.js";
import { packLongArrays, unpackLongArrays } from "./long-arrays.js";

export type { OrderHandler, Team };

const MOST_THREADS = 256;

/** How many threads a job may use, its own included. */
export function availableThreads(wanted?: number): number {
  if (wanted === undefined) return Math.min(availableParallelism(), MOST_THREADS);
  if (Number.isInteger(wanted) && wanted >= 1 && wanted <= MOST_THREADS) return wanted;
  throw new InputError(
    `threads must be a whole number from 1 to ${MOST_THREADS}, got ${quote(wanted)}.`,
    { key: "threads" },
  );
}

/**
 * Starts `size` workers on a file that calls {@link serveTeam}. Name it `PACKAGE.worker.js` and
 * start it from a module in the same folder: the command line's bundle keeps such files' names.
 */
export function startTeam<Order>(workerFile: URL, size: number): Team<Order> {
  const members = Array.from({ length: size }, (_, index) => startMember(workerFile, index + 1));
  return {
    size,
    run(order) {
      const done = Promise.all(members.map((member) => member.run(order))).then(() => undefined);
      // The leader awaits this only after its own share, which may throw first.
      done.catch(() => undefined);
      return done;
    },
    async close() {
      await Promise.all(members.map((member) => member.worker.terminate()));
    },
  };
}

function startMember(workerFile: URL, member: number) {
  // The parent's flags, such as --input-type, can be invalid for a worker file.
  const worker = new Worker(workerFile, { workerData: member, execArgv: [] });
  const waiting: { resolve: () => void; reject: (error: Error) => void }[] = [];
  let failure: Error | undefined;
  const fail = (error: Error) => {
    failure ??= error;
    for (const { reject } of waiting.splice(0)) reject(failure);
  };
  worker.on("error", fail);
  worker.on("exit", () => {
    fail(new Error("A worker thread stopped before its work was done."));
  });
  worker.on("message", () => {
    waiting.shift()?.resolve();
    if (waiting.length === 0) worker.unref();
  });
  // An idle team must not keep the process alive.
  worker.unref();

  const run = (order: unknown) =>
    new Promise<void>((resolve, reject) => {
      if (failure) throw failure;
      // An order that cannot be cloned throws here, and must not be waited for.
      worker.postMessage(packLongArrays(order));
      waiting.push({ resolve, reject });
      worker.ref();
    });
  return { worker, run };
}

/** In a worker file: carries out the leader's orders, one after another. */
export function serveTeam<Order>(handle: OrderHandler<Order>): void {
  let previous = Promise.resolve();
  parentPort?.on("message", (order: unknown) => {
    previous = previous.then(async () => {
      await handle(unpackLongArrays(order) as Order, workerData as number);
      parentPort?.postMessage(null);
    });
  });
}
