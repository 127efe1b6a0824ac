import type { RunControl } from "@vagile/core";
import { createCheckpoint } from "@vagile/core/internal";
import { createPlainStepper } from "./plain.js";
import type { Iteration, Moves } from "./request.js";
import type { Stepper } from "./stepper.js";

// Below any of these, laying out the stencil costs more than it saves.
const FEWEST_STEPS = 6;
const FEWEST_UPDATES = 500_000;
const LEAST_SHARE_WITH_DATA = 0.2;

/** Yields a fresh x at each of the iteration's times. */
export async function* iterate(
  moves: Moves,
  iteration: Iteration,
  control: RunControl,
): AsyncGenerator<Float64Array> {
  control.signal?.throwIfAborted();
  yield* follow(await chooseStepper(moves, iteration, control), iteration.times, control);
}

/** The two ways round differently, so the choice must not depend on the number of threads. */
async function chooseStepper(moves: Moves, iteration: Iteration, control: RunControl) {
  const { stencil } = moves;
  const states = moves.stay.length;
  const steps = iteration.times.at(-1) ?? 0;
  if (
    !stencil ||
    steps < FEWEST_STEPS ||
    states * steps < FEWEST_UPDATES ||
    states < LEAST_SHARE_WITH_DATA * stencil.width * stencil.height
  ) {
    return createPlainStepper(moves, iteration);
  }
  const { createStencilStepper, planBands } = await import("./stencil.js");
  const plan = planBands(stencil, steps, control.threads);
  return createStencilStepper({ ...moves, stencil }, iteration, plan, control);
}

/** Drives a stepper through the times, and closes it however the run ends. */
export async function* follow(
  stepper: Stepper,
  times: readonly number[],
  control: RunControl,
): AsyncGenerator<Float64Array> {
  const checkpoint = createCheckpoint(control);
  const total = times.at(-1) ?? 0;
  let done = 0;
  try {
    for (const time of times) {
      while (done < time) {
        const steps = Math.min(stepper.stride, time - done);
        done += steps;
        await stepper.advance(steps, done === time);
        await checkpoint("stepping", done, total);
      }
      yield stepper.read();
    }
  } finally {
    await stepper.close?.();
  }
}
