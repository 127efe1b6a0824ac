import { InputError } from "@vagile/core";
import { foldFileName, namePartFault, offerChoices, quote, toSource } from "@vagile/core/internal";
import type { Capacity } from "@vagile/single-species";
import type { PerSpecies, SimulationOptions } from "../options.js";
import { isList, isMap } from "./per-species.js";

const LONGEST_NAME_BYTES = 150;

export const positionNames = (count: number) =>
  Array.from({ length: count }, (_, index) => `${index + 1}`);

export const isReordering = (names: readonly string[], of: readonly string[]) =>
  names.length === of.length && of.every((name) => names.includes(name));

/** The position of the species with that name. */
export function findSpecies(key: string, name: string, names: readonly string[]): number {
  const index = names.indexOf(name);
  if (index >= 0) return index;
  throw new InputError(`${key}: no species is named ${quote(name)}. ${offerChoices(name, names)}`, {
    key,
  });
}

function namesOfBands(key: string, given: Capacity | undefined): string[] {
  if (!isMap(given)) return [];
  const { bandCount, bandNames } = toSource(key, given);
  return Array.from({ length: bandCount }, (_, band) => bandNames?.[band] ?? "");
}

/** What maps call the species, with empty text for no name; nothing if all share one map. */
function namesInMaps(key: string, given: PerSpecies<Capacity> | undefined): string[] | undefined {
  if (!isList(given)) {
    const names = namesOfBands(key, given);
    return names.length > 1 ? names : undefined;
  }
  const names = given.map((one, index) => {
    const bands = namesOfBands(`${key}.${index}`, one);
    return bands.length === 1 ? bands[0] : "";
  });
  // Separate files often all call their only band the same, such as "layer".
  return new Set(names).size === names.length ? names : names.fill("");
}

/** Each name ends up in a file's name, and some systems ignore case there. */
export function checkNames(key: string, names: readonly string[]): readonly string[] {
  const refuse = (fault: string) => {
    throw new InputError(`${key}: ${fault}. List other names under species.`, { key });
  };
  const folded = names.map(foldFileName);
  for (const [index, name] of names.entries()) {
    const fault = namePartFault(name, LONGEST_NAME_BYTES);
    if (fault) refuse(`the species name ${quote(name)} cannot be part of a file's name: ${fault}`);
    const first = folded.indexOf(folded[index]);
    if (first < index) {
      refuse(
        `species ${first + 1} and ${index + 1} are named ${quote(names[first])} and ` +
          `${quote(name)}, but names must differ in more than case`,
      );
    }
  }
  return names;
}

/** How many species the options speak of, if they tell, and their names, if they have any. */
export function nameSpecies(
  { capacity, initial }: SimulationOptions,
  listed: readonly string[] | undefined,
  warn: (message: string) => void,
): { count?: number; names?: readonly string[] } {
  const sources = Object.entries({
    species: listed,
    capacity: namesInMaps("capacity", capacity),
    initial: namesInMaps("initial", initial),
  }).flatMap(([key, names]) => (names ? [{ key, names }] : []));
  const named = sources.find(({ key, names }) => key === "species" || names.some(Boolean));
  if (!named) return { count: sources.at(0)?.names.length };

  const names = named.names.map((name, index) => (listed ? name : name.trim() || `${index + 1}`));
  for (const other of sources) {
    if (!isReordering(other.names, names) || other.names.every((name, at) => name === names[at]))
      continue;
    warn(
      `${other.key} names its bands ${quote(other.names)}, but ${named.key} has the order ` +
        `${quote(names)}. Bands are matched by position: reorder them if the names are right.`,
    );
  }
  return { count: names.length, names: checkNames(named.key, names) };
}
