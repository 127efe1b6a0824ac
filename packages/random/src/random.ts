import { hashKeys } from "./key-hash.js";
import { COUNT_RULE, isCount, refuse } from "./refuse.js";
import { checkSeed } from "./seed.js";

/**
 * A stream of random numbers, fixed by a seed and any number of keys. Give each piece of work its
 * own keys, such as replicate, step and row, and its draws do not depend on the order of the work.
 */
export class Random {
  // The generator is sfc32. Its words stay signed, which Node stores unboxed; fields measure
  // faster than a typed array, and than uniforms made in batches.
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 0;

  /** The seed and the keys are whole numbers from 0 to 2⁵³ − 1. */
  constructor(seed: number, ...keys: number[]) {
    this.reset(seed, ...keys);
  }

  /** Becomes, in place, the stream that `new Random(seed, ...keys)` would be. */
  reset(seed: number, ...keys: number[]): void {
    checkSeed(seed);
    for (const key of keys) if (!isCount(key)) refuse("A stream's key", COUNT_RULE, key);
    const words = hashKeys(seed, keys);
    this.a = words[0];
    this.b = words[1];
    this.c = words[2];
    this.counter = words[3];
  }

  /** A whole number from 0 to 2³² − 1, at about half the cost of a uniform. */
  uint32(): number {
    return this.step() >>> 0;
  }

  /** A number between 0 and 1, never either, with 53 random bits. */
  uniform(): number {
    // The quarter lifts 0, and is too small to round anything up to 1.
    return ((this.step() >>> 5) * 2 ** 26 + (this.step() >>> 6) + 0.25) * 2 ** -53;
  }

  /** A whole number from 0 to `n` − 1, each exactly as likely. */
  integer(n: number): number {
    if (!Number.isSafeInteger(n) || n < 1) {
      refuse("The number of integers to draw from", "a whole number from 1 to 2^53 - 1", n);
    }
    // Each result owns this many of the 2⁵³ uniforms; the few left over are drawn again.
    const share = Math.floor(2 ** 53 / n);
    while (true) {
      const drawn = Math.floor(Math.floor(this.uniform() * 2 ** 53) / share);
      if (drawn < n) return drawn;
    }
  }

  private step(): number {
    const { b, c, counter } = this;
    const output = (this.a + b + counter) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + output) | 0;
    this.counter = (counter + 1) | 0;
    return output;
  }
}
