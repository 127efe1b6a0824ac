import { InputError } from "@vagile/core";
import { quote, validate } from "@vagile/core/internal";
import * as z from "zod";
import { compress } from "../build.js";
import type { SparseMatrix } from "../matrix.js";
import { endLine, quoteWord, readHeader, type Header } from "./header.js";
import { Scanner } from "./scanner.js";

/** Options of {@link parseMatrixMarket}. */
export interface ParseMatrixMarketOptions {
  /** The name that errors give the text. */
  readonly file?: string;
}

const REAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const INTEGER = /^[+-]?\d+$/;

/** The entries read so far, with the mirror images that a symmetry implies. */
class EntryList {
  private readonly rowIndices: Int32Array;
  private readonly colIndices: Int32Array;
  private readonly values: Float64Array;
  private length = 0;

  constructor(private readonly header: Header) {
    const capacity = header.count * (header.symmetry === "general" ? 1 : 2);
    this.rowIndices = new Int32Array(capacity);
    this.colIndices = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  add(row: number, col: number, value: number): void {
    const { symmetry } = this.header;
    this.push(row, col, value);
    if (symmetry === "general" || row === col) return;
    this.push(col, row, symmetry === "symmetric" ? value : 0 - value);
  }

  toMatrix(name: string): SparseMatrix {
    const { rows, cols } = this.header;
    const rowIndices = this.rowIndices.subarray(0, this.length);
    const colIndices = this.colIndices.subarray(0, this.length);
    const values = this.values.subarray(0, this.length);
    return compress({ rows, cols, rowIndices, colIndices, values }, name);
  }

  private push(row: number, col: number, value: number): void {
    this.rowIndices[this.length] = row;
    this.colIndices[this.length] = col;
    this.values[this.length++] = value;
  }
}

function readIndex(scanner: Scanner, what: string, size: number): number {
  const index = scanner.digits();
  if (index !== undefined && index >= 1 && index <= size) return index - 1;
  throw scanner.refuse(
    `the ${what} must be a whole number from 1 to ${size}, got ${index ?? quoteWord(scanner.word())}. Count from 1, or correct the sizes.`,
  );
}

function readValue(scanner: Scanner, field: Header["field"]): number {
  if (field === "pattern") return 1;
  const word = scanner.word();
  const value = (field === "real" ? REAL : INTEGER).test(word) ? Number(word) : NaN;
  if (Number.isFinite(value)) return value;
  throw scanner.refuse(
    field === "real"
      ? `the value must be a finite number, got ${quoteWord(word)}. Write it like 0.25 or 2.5e-1.`
      : `the value must be a whole number, got ${quoteWord(word)}. For fractions, put "real" in line 1.`,
  );
}

function startEntry(scanner: Scanner, read: number, count: number): void {
  if (scanner.nextLine()) return;
  throw scanner.refuse(
    `the text ends after ${read} of ${count} entries. Correct the sizes, or copy the file again if it was cut short.`,
  );
}

function readCoordinates(scanner: Scanner, header: Header, entries: EntryList): void {
  const { rows, cols, count, field, symmetry } = header;
  let triangle = 0;
  for (let read = 0; read < count; read++) {
    startEntry(scanner, read, count);
    const row = readIndex(scanner, "row", rows);
    const col = readIndex(scanner, "column", cols);
    const value = readValue(scanner, field);
    endLine(scanner, field === "pattern" ? "row column" : "row column value");
    // Writers differ on which triangle they keep, but both together would count entries twice.
    triangle ||= Math.sign(row - col);
    if (symmetry !== "general" && triangle * (row - col) < 0) {
      throw scanner.refuse(
        `row ${row + 1}, column ${col + 1} is across the diagonal from earlier entries. Give one triangle of a ${symmetry} matrix, or call it "general".`,
      );
    }
    if (symmetry === "skew-symmetric" && row === col && value !== 0) {
      throw scanner.refuse(
        `a skew-symmetric matrix has zeros on its diagonal, got ${value}. Remove the entry, or call the matrix "general".`,
      );
    }
    entries.add(row, col, value);
  }
}

function readArray(scanner: Scanner, header: Header, entries: EntryList): void {
  const { rows, count, field, symmetry } = header;
  for (let col = 0, read = 0; read < count; col++) {
    const top = { general: 0, symmetric: col, "skew-symmetric": col + 1 }[symmetry];
    for (let row = top; row < rows; row++) {
      startEntry(scanner, read++, count);
      const value = readValue(scanner, field);
      endLine(scanner, "value");
      if (value !== 0) entries.add(row, col, value);
    }
  }
}

/** Reads a matrix from Matrix Market text, in coordinate or array form. Repeats are summed. */
export function parseMatrixMarket(
  text: string,
  options: ParseMatrixMarketOptions = {},
): SparseMatrix {
  const schema = z.strictObject({ file: z.string().optional() });
  const { file } = validate(schema, options, { label: "parseMatrixMarket" });
  if (typeof text !== "string") {
    throw new InputError(
      `parseMatrixMarket needs text, got ${quote(text)}. Read the file as "utf8".`,
      { file },
    );
  }
  const scanner = new Scanner(text, file);
  const header = readHeader(scanner);
  const entries = new EntryList(header);
  (header.format === "array" ? readArray : readCoordinates)(scanner, header, entries);
  if (scanner.nextLine()) {
    throw scanner.refuse(
      `${quote(scanner.word())} follows the ${header.count} entries promised. Correct the sizes, or remove the extra lines.`,
    );
  }
  return entries.toMatrix(file ?? "Matrix Market text");
}
