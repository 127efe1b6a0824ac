import { InputError } from "@vagile/core";
import { messageOf, quote } from "@vagile/core/internal";

/** A cdf or a density, as a function of distance. */
export type Curve = (distance: number) => number;

/** What is wrong with the kernel that the option `key` holds. */
export function kernelError(key: string, problem: string): InputError {
  return new InputError(`${key}: ${problem}`, { key });
}

/** A distance as a message gives it. */
export function roughly(value: number): string {
  const rounded = Number(value.toPrecision(6));
  return rounded >= 1e10 ? rounded.toExponential() : String(rounded);
}

/** A value that a kernel returned, as a message gives it. */
export function describeValue(value: unknown): string {
  return typeof value === "number" ? roughly(value) : quote(value);
}

/** Turns whatever a kernel's member throws into an error that names it. */
export function blaming<Argument>(
  member: (argument: Argument) => number,
  name: string,
  key: string,
): (argument: Argument) => number {
  return (argument) => {
    try {
      return member(argument);
    } catch (cause) {
      const where = typeof argument === "number" ? ` at distance ${roughly(argument)}` : "";
      const message = `${key}: its ${name} failed${where}: ${messageOf(cause)}. Correct the kernel.`;
      throw new InputError(message, { key, cause });
    }
  };
}

export function pointMassError(key: string, distance: number): InputError {
  return kernelError(
    key,
    `a share of its moves is exactly ${roughly(distance)} long, so it has no density, which ` +
      `this model needs. Use a kernel that spreads them out, such as a narrow lognormal.`,
  );
}

/** How many of the ascending values are at most `limit`. */
export function countUpTo(ascending: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
