// Maps of counts are what a simulation writes at every step. Merely handing such a band to zlib
// costs the calling thread more than this one pass, which checks, converts and compresses it.
import type { Band } from "@vagile/core";
import { buildCountCodes, MAX_RUN, WIDTH_BITS, WIDTH_MASK, type Token } from "./count-codes.js";

type Codes = ReturnType<typeof buildCountCodes>;

/** A zlib stream under way, with the two sums of its Adler-32 checksum. */
interface Stream {
  readonly output: DataView;
  at: number;
  /** The bits of the byte at `at`, and how many of them are filled. */
  pending: number;
  filled: number;
  sum: number;
  sumOfSums: number;
}

const MAX_COUNT = 0xffff;
/** The only byte of the lowest int32 that is not 0 is its last. */
const NO_DATA_BYTE = 128;
const ADLER_MODULUS = 65521;
const MIN_RUN = 4;
/** Cells are spelled out this many at a time; looking for a run at each one is slow. */
const STRETCH = 32;
/** No cell takes more than 22 bits. */
const MAX_BYTES_PER_CELL = 3;
const TRAILER_BYTES = 8;
const MAX_CELLS = 2 ** 20;

let codes: Codes | undefined;
let scratch = /* @__PURE__ */ new Uint8Array(0);

function append(stream: Stream, token: Token): void {
  const pending = stream.pending | ((token >> WIDTH_BITS) << stream.filled);
  const filled = stream.filled + (token & WIDTH_MASK);
  stream.output.setInt32(stream.at, pending, true);
  stream.at += filled >> 3;
  stream.pending = pending >> (filled & ~7);
  stream.filled = filled & 7;
}

/** Appends cells one by one, as `append` would but on locals. False at a value that is no count. */
function spellOut(
  stream: Stream,
  values: Band,
  from: number,
  to: number,
  { small, bytes, noData }: Codes,
): boolean {
  const { output } = stream;
  let { at, pending, filled, sum, sumOfSums } = stream;
  for (let cell = from; cell < to; cell++) {
    const value = values[cell];
    const count = value & MAX_COUNT;
    const low = count & 255;
    let token = small[low];
    sum = (sum + low) | 0;
    sumOfSums = (sumOfSums + (sum << 2)) | 0;
    if (low !== value) {
      if (count === value) {
        const high = count >> 8;
        const width = bytes[low] & WIDTH_MASK;
        // The two upper bytes are 0, whose code is a single 0 bit.
        token =
          bytes[low] + ((bytes[high] & ~WIDTH_MASK) << width) + (bytes[high] & WIDTH_MASK) + 2;
        sum += high;
        sumOfSums += 3 * high;
      } else if (Number.isNaN(value)) {
        token = noData;
        sum += NO_DATA_BYTE;
        sumOfSums += NO_DATA_BYTE;
      } else return false;
    }
    pending |= (token >> WIDTH_BITS) << filled;
    filled += token & WIDTH_MASK;
    output.setInt32(at, pending, true);
    at = (at + (filled >> 3)) | 0;
    pending >>= filled & ~7;
    filled &= 7;
  }
  stream.at = at;
  stream.pending = pending;
  stream.filled = filled;
  stream.sum = sum % ADLER_MODULUS;
  stream.sumOfSums = sumOfSums % ADLER_MODULUS;
  return true;
}

/** How many cells from `from` on repeat the one before. */
function runLength(values: Band, from: number): number {
  const value = values[from - 1];
  const limit = Math.min(from + MAX_RUN, values.length);
  let cell = from;
  if (Number.isNaN(value)) while (cell < limit && Number.isNaN(values[cell])) cell++;
  else while (cell < limit && values[cell] === value) cell++;
  return cell - from;
}

function repeat(stream: Stream, value: number, cells: number, { runs }: Codes): void {
  const low = value & 255;
  const high = value >> 8;
  const top = Number.isNaN(value) ? NO_DATA_BYTE : 0;
  const total = low + high + top;
  const added = cells * (4 * (stream.sum + low) + 3 * high + top + 2 * (cells - 1) * total);
  stream.sumOfSums = (stream.sumOfSums + added) % ADLER_MODULUS;
  stream.sum = (stream.sum + cells * total) % ADLER_MODULUS;
  append(stream, runs[cells]);
}

function appendCells(stream: Stream, values: Band, known: Codes): boolean {
  for (let cell = 0; cell < values.length;) {
    const run = cell > 0 ? runLength(values, cell) : 0;
    const next = run >= MIN_RUN ? cell + run : Math.min(cell + STRETCH, values.length);
    if (run >= MIN_RUN) repeat(stream, values[cell - 1], run, known);
    else if (!spellOut(stream, values, cell, next, known)) return false;
    cell = next;
  }
  return true;
}

function startStream(cells: number, { header: { bytes, rest } }: Codes): Stream {
  const room = bytes.length + cells * MAX_BYTES_PER_CELL + TRAILER_BYTES;
  if (scratch.length < room) {
    scratch = new Uint8Array(room);
    scratch.set(bytes);
  }
  const [pending, filled] = [rest >> WIDTH_BITS, rest & WIDTH_MASK];
  return {
    output: new DataView(scratch.buffer),
    at: bytes.length,
    pending,
    filled,
    sum: 1,
    sumOfSums: 0,
  };
}

/**
 * The values as little-endian int32 in a zlib stream, with NaN as the lowest int32.
 * Undefined unless all the others are whole numbers from 0 to 65535.
 */
export function deflateCounts(values: Band): Uint8Array | undefined {
  if (values.length > MAX_CELLS) return undefined;
  codes ??= buildCountCodes();
  const stream = startStream(values.length, codes);
  if (!appendCells(stream, values, codes)) return undefined;
  append(stream, codes.end);
  const end = stream.at + (stream.filled > 0 ? 1 : 0);
  stream.output.setUint16(end, stream.sumOfSums);
  stream.output.setUint16(end + 2, stream.sum);
  return scratch.slice(0, end + 4);
}
