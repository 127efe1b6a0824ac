const ROUNDS = 8;

/** Starts the state afresh. The number of keys goes in, so (1) and (1, 0) are unrelated. */
export function beginHash(state: Int32Array, keyCount: number): void {
  // Digits of pi: any constants with a fair mix of bits would do.
  state[0] = 0x243f6a88;
  state[1] = 0x85a308d3;
  state[2] = 0x13198a2e;
  state[3] = 0x03707344 ^ keyCount;
}

/** Mixes all 53 bits of a key into all 128 bits of the state, by Chaskey's permutation. */
export function absorbKey(state: Int32Array, key: number): void {
  let a = state[0] ^ key;
  let b = state[1] ^ (key / 2 ** 32);
  let c = state[2];
  let d = state[3];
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
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}
