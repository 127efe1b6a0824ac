import * as z from "zod";
import { InputError, quote } from "./errors.js";
import { isRecord } from "./plugins/products.js";
import type { RunControl } from "./progress.js";
import { offerChoices } from "./suggest.js";

/** An option that holds a function to call back. */
export const callbackKey = <Callback>() =>
  z.custom<Callback>((value) => typeof value === "function", "must be a function.").optional();

/** The options of {@link RunControl}, which every long computation takes. */
export const controlKeys = () => ({
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal." }).optional(),
  onProgress: callbackKey<RunControl["onProgress"]>(),
  threads: z.int().min(1).optional(),
});

/** Refuses an option that a function does not take, so that none is silently ignored. */
export function checkOptionNames(caller: string, options: unknown, known: readonly string[]): void {
  if (!isRecord(options)) {
    throw new InputError(`${caller} takes { ${known.join(", ")} }, got ${quote(options)}.`);
  }
  const key = Object.keys(options).find((name) => !known.includes(name));
  if (key === undefined) return;
  throw new InputError(`${caller} has no option "${key}". ${offerChoices(key, known)}`, { key });
}
