import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { COUNT_RULE, isCount } from "./refuse.js";

/** A fresh seed from the system's entropy. It is below 2³¹, so R can hold it as an integer. */
export function drawSeed(): number {
  return globalThis.crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

/**
 * Throws an `InputError` unless the seed is a whole number from 0 to 2⁵³ − 1.
 * @param key - The option that holds the seed, for the message.
 */
export function checkSeed(seed: unknown, key = "seed"): void {
  if (typeof seed === "number" && isCount(seed)) return;
  throw new InputError(`${key} must be ${COUNT_RULE}, got ${quote(seed)}.`, { key });
}
