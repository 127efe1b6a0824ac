const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;
/** From this length on, a native copy beats a loop. */
const LONG_STRING = 48;

// Every string of the table already stands in the output, so a code is just a place there.
// Code c starts at starts[c] and ends with the byte at starts[c + 1].
const starts = /* @__PURE__ */ new Int32Array(TABLE_SIZE + 1);

/** Unpacks TIFF's LZW, up to `capacity` bytes. Data that ends early gives a shorter result. */
export function decodeLzw(input: Uint8Array, capacity: number): Uint8Array {
  const output = new Uint8Array(capacity);
  return output.subarray(0, unpack(input, output, starts));
}

function unpack(input: Uint8Array, output: Uint8Array, table: Int32Array): number {
  const capacity = output.length;
  let read = 0;
  let written = 0;
  let used = 0;
  let codeBits = 9;
  let next = FIRST_FREE;
  while (written < capacity) {
    // A code spans two or three bytes. Always looking at three saves a branch that is hard to predict.
    if (read + 1 >= input.length) break;
    const third = read + 2 < input.length ? input[read + 2] : 0;
    used += codeBits;
    const code =
      (((input[read] << 16) | (input[read + 1] << 8) | third) >> (24 - used)) &
      ((1 << codeBits) - 1);
    read += used >> 3;
    used &= 7;
    if (read >= input.length && used > 0) break;
    if (code === END) break;
    if (code === CLEAR) {
      codeBits = 9;
      next = FIRST_FREE;
      continue;
    }
    if (code >= next) throw new RangeError(`LZW code ${code} is not defined`);
    if (next <= TABLE_SIZE) table[next++] = written;
    if (next === 1 << codeBits && codeBits < 12) codeBits++;
    if (code < CLEAR) {
      output[written++] = code;
      continue;
    }
    let from = table[code];
    const end = Math.min(written + table[code + 1] - from + 1, capacity);
    if (end - written > LONG_STRING) {
      // The last byte may be the first one written here, so the loop below copies it.
      const length = end - written - 1;
      output.copyWithin(written, from, from + length);
      written += length;
      from += length;
    }
    while (written < end) output[written++] = output[from++];
  }
  return written;
}
