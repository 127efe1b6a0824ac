import { InputError } from "@vagile/core";
import { quote } from "@vagile/core/internal";

export const COUNT_RULE = `a whole number from 0 to ${Number.MAX_SAFE_INTEGER}`;

export const isCount = (value: number) => Number.isSafeInteger(value) && value >= 0;

/** Builds the error out of line, so that the samplers stay small enough to be inlined. */
export function refuse(subject: string, rule: string, value: unknown): never {
  throw new InputError(`${subject} must be ${rule}, got ${quote(value)}.`);
}
