import type { Growth, Kernel, Settlement, Transition } from "@vagile/core";
import { validate } from "@vagile/core/internal";
import * as z from "zod";
import { compile, type Constants } from "./compile.js";

function checkAndCompile(formula: string, variables: readonly string[], constants: Constants) {
  const schema = z.object({ formula: z.string(), constants: z.record(z.string(), z.number()) });
  validate(schema, { formula, constants });
  return compile(formula, variables, constants);
}

/**
 * A growth function from a formula in `n`, `r` and `K`, such as `n * exp(r * (1 - n / K))`.
 * Where `K` is 0 and the formula has no finite value, the result is 0.
 */
export function growthFormula(text: string, constants: Constants = {}): Growth {
  const evaluate = checkAndCompile(text, ["n", "r", "K"], constants);
  return (n, r, K) => {
    const expected = evaluate(n, r, K);
    return K === 0 && !Number.isFinite(expected) ? 0 : expected;
  };
}

/** A kernel from a formula in the distance `d` for its density per unit area. */
export function kernelFormula(text: string, constants: Constants = {}): Kernel {
  return { density: checkAndCompile(text, ["d"], constants) };
}

/** A transition function from a formula in the resistances `a` (from) and `b` (to). */
export function transitionFormula(text: string, constants: Constants = {}): Transition {
  return checkAndCompile(text, ["a", "b"], constants);
}

/** A settlement rule from a formula in a cell's capacity `K` and its residents `n`. */
export function settlementFormula(text: string, constants: Constants = {}): Settlement {
  return checkAndCompile(text, ["K", "n"], constants);
}
