import type { RunControl } from "@vagile/core";
import type { Factorization, Solver } from "@vagile/sparse";
import type { Walk } from "./chain.js";

/**
 * Makes a costly result once per walk. A cancelled or failed attempt is forgotten, and whoever
 * was waiting for it makes their own.
 */
export function oncePerWalk<Result>(make: (walk: Walk, control: RunControl) => Promise<Result>) {
  const attempts = new WeakMap<Walk, Promise<Result>>();
  return async (walk: Walk, control: RunControl): Promise<Result> => {
    for (;;) {
      control.signal?.throwIfAborted();
      const shared = attempts.get(walk);
      const attempt = shared ?? make(walk, control);
      attempts.set(walk, attempt);
      try {
        return await attempt;
      } catch (error) {
        if (attempts.get(walk) === attempt) attempts.delete(walk);
        if (!shared) throw error;
      }
    }
  };
}

/** The factors of I − Q. Only dispersal to every state and conditional passage need them as such. */
export const factorsOf = oncePerWalk(
  async ({ moves, rowSums, layout }, control): Promise<Factorization> => {
    const { factorize } = await import("@vagile/sparse");
    return factorize(moves.system, { ...control, rowSums, grid: layout });
  },
);

/** For the metrics that need nothing but solves with I − Q. */
export function solverOf(walk: Walk, control: RunControl): Promise<Solver> {
  return factorsOf(walk, control);
}
