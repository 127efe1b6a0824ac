/** Fills `uniforms` from the generator xoshiro128**, two 32-bit outputs to a number. */
export function fillUniforms(state: Int32Array, uniforms: Float64Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let at = 0; at < uniforms.length; at++) {
    // The step is written out twice because a function could not keep the state in registers.
    const high = scramble(b);
    let shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);

    const low = scramble(b);
    shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);

    // The last term lifts 0, and is too small to round anything up to 1.
    uniforms[at] = (high >>> 5) * 2 ** -27 + (low >>> 6) * 2 ** -53 + 2 ** -55;
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}

const scramble = (word: number) => {
  const spread = Math.imul(word, 5);
  return Math.imul((spread << 7) | (spread >>> 25), 9);
};
