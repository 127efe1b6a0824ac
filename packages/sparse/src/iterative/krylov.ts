import type { Pause } from "./level.js";

/** Passes over fewer unknowns than this are over too soon to be worth a pause. */
const LONG_PASS = 100_000;

/** A system, and a way to solve it roughly that may differ from call to call. */
export interface Problem {
  readonly size: number;
  multiply(x: Float64Array, product: Float64Array): void;
  /** Sets `residual` to b − A x, with more care for rounding than `multiply` takes. */
  findResidual(b: Float64Array, x: Float64Array, residual: Float64Array): void;
  /** Sets `guess` from `residual`. It may overwrite `spare`. */
  precondition(
    residual: Float64Array,
    guess: Float64Array,
    spare: Float64Array,
    pause: Pause,
  ): Promise<void>;
  /** The weights of the inner product. */
  readonly weights: Float64Array;
  /** Whether the system is symmetric under that inner product. */
  readonly symmetric: boolean;
}

interface Direction {
  readonly step: Float64Array;
  /** The matrix times the step. */
  readonly image: Float64Array;
  length: number;
}

function dot(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * weights[at] * b[at];
  return sum;
}

function addTwice(
  factor: number,
  x: Float64Array,
  toX: Float64Array,
  sign: number,
  y: Float64Array,
  toY: Float64Array,
) {
  const second = sign * factor;
  for (let at = 0; at < x.length; at++) {
    toX[at] += factor * x[at];
    toY[at] += second * y[at];
  }
}

/**
 * Flexible conjugate gradients. A symmetric problem needs only the last direction kept. With more
 * it is the semi-conjugate method, for a problem whose symmetric part is positive definite.
 */
export class Krylov {
  private readonly directions: Direction[] = [];
  private taken = 0;

  /** @param kept - How many earlier directions each new one is made orthogonal to. */
  constructor(
    private readonly problem: Problem,
    private readonly kept: number,
  ) {}

  restart(): void {
    this.taken = 0;
  }

  /** Improves x and its residual. `inspect` sees the preconditioner's own estimate of x's error. */
  async advance(
    x: Float64Array,
    residual: Float64Array,
    pause: Pause,
    inspect?: (guess: Float64Array) => void,
  ): Promise<void> {
    const { problem, directions, kept } = this;
    const { size, weights } = problem;
    const slot = this.taken % (kept + 1);
    directions[slot] ??= { step: new Float64Array(size), image: new Float64Array(size), length: 0 };
    const next = directions[slot];
    if (size > LONG_PASS) await pause();
    await problem.precondition(residual, next.step, next.image, pause);
    if (size > LONG_PASS) await pause();
    inspect?.(next.step);
    problem.multiply(next.step, next.image);
    for (let back = Math.min(this.taken, kept); back > 0; back--) {
      const earlier = directions[(this.taken - back) % (kept + 1)];
      if (earlier.length === 0) continue;
      const overlap = dot(earlier.step, next.image, weights) / earlier.length;
      addTwice(-overlap, earlier.step, next.step, 1, earlier.image, next.image);
    }
    this.taken++;
    next.length = dot(next.step, next.image, weights);
    if (next.length === 0) return;
    const distance = dot(next.step, residual, weights) / next.length;
    addTwice(distance, next.step, x, -1, next.image, residual);
  }
}
