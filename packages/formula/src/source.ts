import { InputError } from "@vagile/core";

const SHOWN_EITHER_SIDE = 36;

/** An error that shows the formula, with a mark under the character at `index` if that is known. */
export function formulaError(text: string, index: number | undefined, problem: string): InputError {
  const from = Math.max(0, (index ?? 0) - SHOWN_EITHER_SIDE);
  const to = from + 2 * SHOWN_EITHER_SIDE;
  const lead = from > 0 ? "  …" : "  ";
  const shown = text.slice(from, to).replace(/\p{C}/gu, " ").trimEnd();
  const lines = [lead + shown + (to < text.length ? "…" : "")];
  if (index !== undefined) lines.push(`${" ".repeat(lead.length + index - from)}^`);
  const place = index === undefined ? "" : `at character ${index + 1}, `;
  return new InputError([place + problem, ...lines].join("\n"), { key: "formula" });
}

/** Where a name is first used as a value or as a function. mathjs keeps no positions. */
export function findName(text: string, name: string, use: "value" | "call"): number | undefined {
  const tokens = text.matchAll(/[\d.]+(?:e[+-]?\d+)?|([\p{L}_][\p{L}\d_]*)(\s*\()?/giu);
  for (const token of tokens) {
    if (token[1] === name && token[0].endsWith("(") === (use === "call")) return token.index;
  }
  return undefined;
}

export function findPattern(text: string, pattern: RegExp): number | undefined {
  return pattern.exec(text)?.index;
}
