import { InputError } from "@vagile/core";
import { offerChoices } from "@vagile/core/internal";

/** Refuses an option that a function does not take, so that none is silently ignored. */
export function checkOptionNames(caller: string, options: object, known: readonly string[]): void {
  const key = Object.keys(options).find((name) => !known.includes(name));
  if (key === undefined) return;
  throw new InputError(`${caller} has no option "${key}". ${offerChoices(key, known)}`, { key });
}
