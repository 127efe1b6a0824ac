import { print } from "./print.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Turns Ctrl-C and its kin into an abort. Once the work has cleared up, the process ends by that
 * same signal, which is how a shell knows to stop the loop or script that started it.
 */
export async function interruptible<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  aftermath = "No results were written.",
): Promise<Result> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const interrupt = (name: NodeJS.Signals) => {
    received = name;
    controller.abort();
  };
  const stall = () => {
    controller.abort(new Error("The job waits for a promise that nothing can settle."));
  };
  for (const name of SIGNALS) process.once(name, interrupt);
  process.once("beforeExit", stall);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (!received) throw error;
    print("stderr", `Interrupted. ${aftermath}\n`);
    process.kill(process.pid, received);
    throw error;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    process.off("beforeExit", stall);
  }
}
