import { offerChoices, quote } from "@vagile/core/internal";
import { MAX_SIZE } from "../check.js";
import type { Scanner } from "./scanner.js";

export const BANNER = "%%MatrixMarket matrix coordinate real general";

/** Rows and columns take memory even when empty, so a short text may promise only this many. */
const SIZE_ON_TRUST = 50_000_000;

export interface Header {
  readonly format: "coordinate" | "array";
  readonly field: "real" | "integer" | "pattern";
  readonly symmetry: "general" | "symmetric" | "skew-symmetric";
  readonly rows: number;
  readonly cols: number;
  /** How many lines of entries follow. */
  readonly count: number;
}

/** A word as a message quotes it. */
export const quoteWord = (word: string) => quote(word || undefined);

function readChoice<Choice extends string>(
  scanner: Scanner,
  what: string,
  choices: Choice[],
): Choice {
  const word = scanner.word();
  const choice = choices.find((known) => known === word.toLowerCase());
  if (choice) return choice;
  const problem = word ? `cannot read the ${what} ${quote(word)}` : `the ${what} is missing`;
  throw scanner.refuse(`${problem}. ${offerChoices(word, choices)}`);
}

/** Refuses anything more on the line. */
export function endLine(scanner: Scanner, form: string): void {
  const word = scanner.surplus();
  if (word) throw scanner.refuse(`${quote(word)} is one word too many. Write "${form}".`);
}

function readBanner(scanner: Scanner) {
  const first = scanner.word();
  if (first.toLowerCase() !== "%%matrixmarket") {
    throw scanner.refuse(
      `the text starts with ${quoteWord(first)}. Start it with a line like "${BANNER}".`,
    );
  }
  readChoice(scanner, "object", ["matrix"]);
  const format = readChoice(scanner, "format", ["coordinate", "array"]);
  const field = readChoice<Header["field"]>(
    scanner,
    `${format} value type`,
    format === "array" ? ["real", "integer"] : ["real", "integer", "pattern"],
  );
  const symmetry = readChoice<Header["symmetry"]>(
    scanner,
    `${field} symmetry`,
    field === "pattern" ? ["general", "symmetric"] : ["general", "symmetric", "skew-symmetric"],
  );
  endLine(scanner, `%%MatrixMarket matrix ${format} ${field} ${symmetry}`);
  return { format, field, symmetry };
}

function readSize(scanner: Scanner, what: string, form: string): number {
  const word = scanner.word();
  if (/^\d+$/.test(word) && Number(word) <= MAX_SIZE) return Number(word);
  throw scanner.refuse(
    `the number of ${what} must be a whole number from 0 to ${MAX_SIZE}, got ${quoteWord(word)}. Write "${form}".`,
  );
}

function arrayLength(rows: number, cols: number, symmetry: Header["symmetry"]): number {
  if (symmetry === "general") return rows * cols;
  return (rows * (symmetry === "symmetric" ? rows + 1 : rows - 1)) / 2;
}

/** Reads the banner and the sizes, and refuses sizes that the rest of the text cannot bear out. */
export function readHeader(scanner: Scanner): Header {
  const banner = readBanner(scanner);
  const isArray = banner.format === "array";
  const form = isArray ? "rows columns" : "rows columns entries";
  scanner.nextLine();
  const rows = readSize(scanner, "rows", form);
  const cols = readSize(scanner, "columns", form);
  const count = isArray
    ? arrayLength(rows, cols, banner.symmetry)
    : readSize(scanner, "entries", form);
  endLine(scanner, form);
  if (banner.symmetry !== "general" && rows !== cols) {
    throw scanner.refuse(
      `a ${banner.symmetry} matrix must be square, got ${rows} × ${cols}. Correct the sizes, or call it "general".`,
    );
  }
  if (2 * count > scanner.unread) {
    throw scanner.refuse(
      `${count} entries are promised, but only ${scanner.unread} characters follow. Correct the sizes, or copy the file again if it was cut short.`,
    );
  }
  if (Math.max(rows, cols) > Math.max(SIZE_ON_TRUST, 2 * count)) {
    throw scanner.refuse(
      `${rows} × ${cols} is too large for a matrix of ${count} entries. Correct the sizes, or leave out the empty rows and columns.`,
    );
  }
  return { ...banner, rows, cols, count };
}
