import { absorbKey, beginHash } from "./key-hash.js";
import { COUNT_RULE, isCount, refuse } from "./refuse.js";
import { checkSeed } from "./seed.js";
import { fillUniforms } from "./xoshiro.js";

/** Uniforms are made in batches, which leaves `uniform` small enough to be inlined anywhere. */
const BATCH = 64;

/**
 * A stream of random numbers, fixed by a seed and any number of keys. Give each piece of work its
 * own keys, such as replicate, step and row, and its draws do not depend on the order of the work.
 */
export class Random {
  private readonly state = new Int32Array(4);
  private readonly batch = new Float64Array(BATCH);
  private used = BATCH;

  /** The seed and the keys are whole numbers from 0 to 2⁵³ − 1. */
  constructor(seed: number, ...keys: number[]) {
    this.reset(seed, ...keys);
  }

  /** Becomes the stream that `new Random(seed, ...keys)` would be, at far less cost. */
  reset(seed: number, ...keys: number[]): void {
    checkSeed(seed);
    for (const key of keys) if (!isCount(key)) refuse("A stream's key", COUNT_RULE, key);
    beginHash(this.state, keys.length);
    absorbKey(this.state, seed);
    for (const key of keys) absorbKey(this.state, key);
    this.used = BATCH;
  }

  /** A number between 0 and 1, never either, with 53 random bits. */
  uniform(): number {
    if (this.used === BATCH) this.refill();
    return this.batch[this.used++];
  }

  /** A whole number from 0 to 2³² − 1. */
  uint32(): number {
    return (this.uniform() * 2 ** 32) >>> 0;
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

  private refill(): void {
    fillUniforms(this.state, this.batch);
    this.used = 0;
  }
}
