import type { Iteration, Moves } from "./request.js";
import { NEGLIGIBLE, type Stepper } from "./stepper.js";

const ENTRIES_BETWEEN_CHECKPOINTS = 2_000_000;

/** Steps any chain, straight from its compressed rows and with no set-up. */
export function createPlainStepper(moves: Moves, iteration: Iteration): Stepper {
  const { direction, source, blocked = [] } = iteration;
  const multiply = direction === "forward" ? multiplyForward : multiplyBackward;
  let x = iteration.start.slice();
  let next = new Float64Array(x.length);
  const entries = moves.system.values.length + x.length;
  return {
    stride: Math.ceil(ENTRIES_BETWEEN_CHECKPOINTS / (entries + 1)),
    advance(steps) {
      for (let step = 0; step < steps; step++) {
        multiply(moves, blocked, x, next);
        finishStep(next, source);
        [x, next] = [next, x];
      }
    },
    read: () => x.slice(),
  };
}

function multiplyForward(
  { system: { rowStarts, colIndices, values }, stay }: Moves,
  blocked: readonly number[],
  x: Float64Array,
  next: Float64Array,
): void {
  next.fill(0);
  for (let from = 0; from < x.length; from++) {
    const mass = x[from];
    if (mass === 0) continue;
    next[from] += mass * stay[from];
    for (let entry = rowStarts[from], end = rowStarts[from + 1]; entry < end; entry++) {
      const to = colIndices[entry];
      if (to !== from) next[to] -= mass * values[entry];
    }
  }
  for (const state of blocked) next[state] = 0;
}

/** Overwrites the blocked states of x. */
function multiplyBackward(
  { system: { rowStarts, colIndices, values }, stay }: Moves,
  blocked: readonly number[],
  x: Float64Array,
  next: Float64Array,
): void {
  for (const state of blocked) x[state] = 0;
  for (let from = 0; from < x.length; from++) {
    let sum = stay[from] * x[from];
    for (let entry = rowStarts[from], end = rowStarts[from + 1]; entry < end; entry++) {
      const to = colIndices[entry];
      if (to !== from) sum -= values[entry] * x[to];
    }
    next[from] = sum;
  }
}

function finishStep(x: Float64Array, source: Float64Array | undefined): void {
  for (let state = 0; state < x.length; state++) {
    const value = source ? x[state] + source[state] : x[state];
    x[state] = value < NEGLIGIBLE ? 0 : value;
  }
}
