import { InputError } from "@vagile/core";
import { messageOf, quote } from "@vagile/core/internal";
import { create, parseDependencies, type MathJsInstance, type MathNode } from "mathjs/number";
import { formulaError } from "./source.js";

const MAX_LENGTH = 2000;
export const MAX_DEPTH = 100;

/** Notation from other languages, or that mathjs would read in a way that few expect. */
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/\*\*/, "Write powers with ^."],
  [/&+/, "Write and."],
  [/\|+/, "Write or, or abs(x) for an absolute value."],
  [/!(?!=)/, "Write not for a negation; there is no factorial."],
  [/(?<![<>=!])=(?!=)/, "Give only the right-hand side, and compare with ==."],
  [/%/, "Write a share as a decimal, or mod(x, y) for a remainder."],
  [/[[\]{}]/, "Group with round brackets."],
  [/(?<!\d)\.(?!\d)|(?<=[\p{L}_]\d+)\./u, "A dot belongs only in a number."],
  [/[^\p{L}\d\s_.+\-*/^(),?:<>=!]/u, "Use numbers, names, + - * / ^, comparisons and ? : only."],
];

let parser: MathJsInstance | undefined;

/** The tree of a formula. This instance of mathjs can parse, but has nothing to evaluate with. */
export function parseFormula(text: string): MathNode {
  checkText(text);
  parser ??= create({ parseDependencies });
  try {
    // To mathjs a line break would start a second statement.
    return parser.parse(text.replace(/\s/g, " "));
  } catch (error) {
    const char = (error as { char?: unknown }).char;
    const index = typeof char === "number" ? Math.min(char - 1, text.length) : undefined;
    const reason = messageOf(error).replace(/ \(char \d+\)$/, "");
    throw formulaError(text, index, `the formula cannot be read: ${reason}.`);
  }
}

function checkText(text: string): void {
  if (text.trim() === "") {
    throw new InputError("the formula is empty. Write an expression.", { key: "formula" });
  }
  if (text.length > MAX_LENGTH) {
    const problem = `the formula passes the limit of ${MAX_LENGTH} characters`;
    throw formulaError(text, MAX_LENGTH, `${problem}. Shorten it, or write a plugin.`);
  }
  for (const [pattern, remedy] of REFUSED) {
    const found = pattern.exec(text);
    if (found)
      throw formulaError(text, found.index, `${quote(found[0])} is not allowed. ${remedy}`);
  }
  // The parser recurses at each bracket, so this cannot wait for the tree.
  let depth = 0;
  for (const bracket of text.matchAll(/[()]/g)) {
    depth += bracket[0] === "(" ? 1 : -1;
    if (depth > MAX_DEPTH) throw tooDeep(text, bracket.index);
  }
}

export function tooDeep(text: string, index?: number): InputError {
  const problem = `the formula is nested more than ${MAX_DEPTH} deep`;
  return formulaError(text, index, `${problem}. Simplify it, or write a plugin.`);
}
