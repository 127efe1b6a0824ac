import { InputError } from "@vagile/core";
import { fileNameFault, foldFileName as fold, quote } from "@vagile/core/internal";

export const SUMMARY_FILE = "summary.json";
export const REPORT_FILE = "report.html";

/** Gives a function that accepts each sound file name once. */
export function createNameClaims(): (name: string) => void {
  const taken = new Map([SUMMARY_FILE, REPORT_FILE].map((name) => [name, name]));
  return (name) => {
    const rival = taken.get(fold(name));
    const fault = fileNameFault(name) ?? (rival && `it would be the same file as "${rival}"`);
    if (fault) {
      throw new InputError(
        `A result cannot be named ${quote(name)}: ${fault}. Change the name or label that it comes from.`,
      );
    }
    taken.set(fold(name), name);
  };
}
