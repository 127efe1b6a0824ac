const ROUNDS = 8;

const state = /* @__PURE__ */ new Int32Array(4);

/** Hashes a seed and its keys to four 32-bit words, which hold until the next call. */
export function hashKeys(seed: number, keys: readonly number[]): Int32Array {
  // Digits of pi. The number of keys goes in, so that (1) and (1, 0) are unrelated.
  let a = 0x243f6a88;
  let b = 0x85a308d3 | 0;
  let c = 0x13198a2e;
  let d = 0x03707344 ^ keys.length;
  for (let at = -1; at < keys.length; at++) {
    const key = at < 0 ? seed : keys[at];
    a ^= key;
    b ^= key / 2 ** 32;
    // Chaskey's permutation spreads each bit over all 128.
    for (let round = 0; round < ROUNDS; round++) {
      a = (a + b) | 0;
      b = ((b << 5) | (b >>> 27)) ^ a;
      c = (c + d) | 0;
      d = ((d << 8) | (d >>> 24)) ^ c;
      a = (((a << 16) | (a >>> 16)) + d) | 0;
      d = ((d << 13) | (d >>> 19)) ^ a;
      c = (c + b) | 0;
      b = ((b << 7) | (b >>> 25)) ^ c;
      c = (c << 16) | (c >>> 16);
    }
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
  return state;
}
