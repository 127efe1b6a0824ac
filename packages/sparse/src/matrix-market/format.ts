import { checkMatrix } from "../check.js";
import type { SparseMatrix } from "../matrix.js";
import { BANNER } from "./header.js";

const CHUNK_BYTES = 1 << 16;
/** Two indices of 10 digits, a value of 25 characters and their separators. */
const LONGEST_LINE = 48;
const [NEWLINE, SPACE, ZERO] = [10, 32, 48];

/** The lines that come before the entries. */
export function formatMatrixMarketHeader(rows: number, cols: number, entries: number): string {
  return `${BANNER}\n${rows} ${cols} ${entries}\n`;
}

/** Writes an index and a space, and returns where they end. */
function writeIndex(bytes: Uint8Array, start: number, index: number): number {
  let end = start + 1;
  for (let power = 10; power <= index; power *= 10) end++;
  for (let at = end - 1, rest = index; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  bytes[end] = SPACE;
  return end + 1;
}

/** Writes the shortest text that reads back as the same value, and ends the line. */
function writeValue(bytes: Uint8Array, start: number, value: number): number {
  const text = Object.is(value, -0) ? "-0" : String(value);
  for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
  bytes[start + text.length] = NEWLINE;
  return start + text.length + 1;
}

/**
 * The entry lines of a block of rows, in chunks of whole lines. The block is not checked.
 * @param firstRow - The row of the whole matrix at which the block starts, from 0.
 */
export function* formatMatrixMarketRows(block: SparseMatrix, firstRow = 0): Generator<string> {
  const { rows, rowStarts, colIndices, values } = block;
  const bytes = new Uint8Array(CHUNK_BYTES + LONGEST_LINE);
  const decoder = new TextDecoder();
  let [row, at] = [0, rowStarts[0]];
  const fillChunk = () => {
    let length = 0;
    for (; at < rowStarts[rows] && length < CHUNK_BYTES; at++) {
      while (at >= rowStarts[row + 1]) row++;
      length = writeIndex(bytes, length, firstRow + row + 1);
      length = writeIndex(bytes, length, colIndices[at] + 1);
      length = writeValue(bytes, length, values[at]);
    }
    return bytes.subarray(0, length);
  };
  while (at < rowStarts[rows]) yield decoder.decode(fillChunk());
}

/** A matrix as Matrix Market text that reads back exactly, in chunks to write or join. */
export function formatMatrixMarket(matrix: SparseMatrix): Iterable<string> {
  checkMatrix(matrix);
  return {
    *[Symbol.iterator]() {
      yield formatMatrixMarketHeader(matrix.rows, matrix.cols, matrix.values.length);
      yield* formatMatrixMarketRows(matrix);
    },
  };
}
