import type { Layout } from "./layout.js";
import { SAMPLE_FORMAT } from "./tags.js";

export type Samples =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

export const PREDICTOR = { none: 1, horizontal: 2, floatingPoint: 3 } as const;

type View = new (buffer: ArrayBufferLike, offset: number, length: number) => Samples;

function viewOf({ bits, sampleFormat }: Layout): View | undefined {
  if (sampleFormat === SAMPLE_FORMAT.float) return bits === 32 ? Float32Array : Float64Array;
  const signed = sampleFormat === SAMPLE_FORMAT.signed;
  if (bits === 8) return signed ? Int8Array : Uint8Array;
  if (bits === 16) return signed ? Int16Array : Uint16Array;
  if (bits === 32) return signed ? Int32Array : Uint32Array;
  return undefined;
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Turns the differences along each row back into values; the array's type wraps the sums. */
function accumulate(words: Samples, rowLength: number, stride: number): void {
  for (let row = 0; row < words.length; row += rowLength) {
    for (let at = row + stride; at < row + rowLength; at++) words[at] += words[at - stride];
  }
}

/** The same for 64-bit words, given as their low and high halves. */
function accumulatePairs(halves: Uint32Array, rowLength: number, stride: number): void {
  for (let row = 0; row < halves.length; row += rowLength) {
    for (let at = row + stride; at < row + rowLength; at += 2) {
      const low = halves[at] + halves[at - stride];
      halves[at] = low;
      halves[at + 1] += halves[at + 1 - stride] + (low > 0xffffffff ? 1 : 0);
    }
  }
}

function undoHorizontal(bytes: Uint8Array, { bits, rowBytes, stride }: Layout): void {
  const { buffer, byteOffset, length } = bytes;
  if (bits === 64) {
    accumulatePairs(new Uint32Array(buffer, byteOffset, length / 4), rowBytes / 4, stride * 2);
    return;
  }
  const size = bits / 8;
  const Words: View = size === 1 ? Uint8Array : size === 2 ? Int16Array : Int32Array;
  accumulate(new Words(buffer, byteOffset, length / size), rowBytes / size, stride);
}

/** A row holds the highest byte of every value, then the next, and so on, as differences. */
function undoFloatingPoint(bytes: Uint8Array, { bits, rowBytes, stride }: Layout): Uint8Array {
  accumulate(bytes, rowBytes, stride);
  const size = bits / 8;
  const ordered = new Uint8Array(bytes.length);
  for (let row = 0, from = 0; row < bytes.length; row += rowBytes) {
    for (let byte = size - 1; byte >= 0; byte--) {
      for (let to = row + byte; to < row + rowBytes; to += size) ordered[to] = bytes[from++];
    }
  }
  return ordered;
}

/** Integers of an odd size lie highest bit first, and each row starts on a new byte. */
function unpackBits(bytes: Uint8Array, layout: Layout): Samples {
  const { bits, rowBytes, blockWidth, stride, sampleFormat } = layout;
  const perRow = blockWidth * stride;
  const values = new Int32Array((bytes.length / rowBytes) * perRow);
  const spare = sampleFormat === SAMPLE_FORMAT.signed ? 32 - bits : 0;
  for (let row = 0, to = 0; row < bytes.length; row += rowBytes) {
    for (let column = 0, from = row, unread = 8; column < perRow; column++) {
      let value = 0;
      for (let wanted = bits; wanted > 0;) {
        const taken = Math.min(wanted, unread);
        unread -= taken;
        wanted -= taken;
        value = (value << taken) | ((bytes[from] >> unread) & ((1 << taken) - 1));
        if (unread > 0) continue;
        from++;
        unread = 8;
      }
      values[to++] = (value << spare) >> spare;
    }
  }
  return values;
}

/** The numbers in whole rows of a decompressed block, whose bytes are changed on the way. */
export function toSamples(block: Uint8Array, layout: Layout): Samples {
  const { bits, predictor, littleEndian } = layout;
  const Values = viewOf(layout);
  if (!Values) {
    if (bits === 24 && !littleEndian) swapBytes(block, 3);
    return unpackBits(block, layout);
  }
  const size = bits / 8;
  let bytes = block.byteOffset % size === 0 ? block : new Uint8Array(block);
  if (predictor === PREDICTOR.floatingPoint) bytes = undoFloatingPoint(bytes, layout);
  else if (!littleEndian && size > 1) swapBytes(bytes, size);
  if (predictor === PREDICTOR.horizontal) undoHorizontal(bytes, layout);
  return new Values(bytes.buffer, bytes.byteOffset, bytes.length / size);
}
