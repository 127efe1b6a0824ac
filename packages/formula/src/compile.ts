import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { NAMED_NUMBERS, type Term } from "./operations.js";
import { parseFormula } from "./parse.js";
import { toTerm } from "./terms.js";

/** The numbers that a formula names, besides its variables. */
export type Constants = Readonly<Record<string, number>>;

/** A formula as a function of up to three variables, in the order of `variables`. */
export function compile(
  text: string,
  variables: readonly string[],
  constants: Constants,
): (first: number, second?: number, third?: number) => number {
  // Variables pass through a typed array, which spares every term from boxing them.
  const values = new Float64Array(3);
  const symbols = new Map<string, Term>(variables.map((name, i) => [name, () => values[i]]));
  for (const [name, value] of NAMED_NUMBERS) symbols.set(name, () => value);
  for (const [name, value] of Object.entries(constants)) {
    if (symbols.has(name) || name in Object.prototype) {
      throw constantError(name, "has a name that is taken. Rename it, or remove it");
    }
    symbols.set(name, () => value);
  }

  const used = new Set<string>();
  const evaluate = toTerm(parseFormula(text), { text, symbols, used });
  const unused = Object.keys(constants).find((name) => !used.has(name));
  if (unused !== undefined) {
    throw constantError(unused, `is not used in ${quote(text)}. Use it, or remove it`);
  }
  return (first, second = 0, third = 0) => {
    values[0] = first;
    values[1] = second;
    values[2] = third;
    return evaluate();
  };
}

function constantError(name: string, problem: string): InputError {
  return new InputError(`the constant ${quote(name)} ${problem}.`, { key: name });
}
