import { InputError, type Raster, type RasterSource } from "@vagile/core";
import { isRecord, quote } from "@vagile/core/internal";
import type { PerSpecies } from "../options.js";

export const isList = <Value>(given: PerSpecies<Value>): given is readonly Value[] =>
  Array.isArray(given);

export const isMap = (given: unknown): given is Raster | RasterSource =>
  isRecord(given) && "grid" in given;

/** The key that holds a species' value, for messages. */
export const keyOf = (key: string, given: unknown, index: number) =>
  isList(given) ? `${key}.${index}` : key;

export const describeSpecies = (names: readonly string[]) =>
  `${names.length} species, ${quote(names)}`;

/** A value for each species. */
export function bySpecies<Value>(
  key: string,
  given: PerSpecies<Value>,
  names: readonly string[],
): readonly Value[] {
  if (!isList(given)) return names.map(() => given);
  if (given.length === names.length) return given;
  throw new InputError(
    `${key} is a list of ${given.length}, but there are ${describeSpecies(names)}. ` +
      `Give one value without a list, or one for each species.`,
    { key },
  );
}

/** Converts the one value, or each of the list's, in turn. */
export async function convertEach<From, To>(
  key: string,
  given: PerSpecies<From>,
  convert: (key: string, value: From) => To | Promise<To>,
): Promise<PerSpecies<To>> {
  if (!isList(given)) return convert(key, given);
  const converted: To[] = [];
  for (const [index, value] of given.entries()) {
    converted.push(await convert(keyOf(key, given, index), value));
  }
  return converted;
}
