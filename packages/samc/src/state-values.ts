import { InputError } from "@vagile/core";
import { checkValues, gather, quote, type Layer, type ValueRule } from "@vagile/core/internal";
import { areaOf, cellDetails, describeState, type States, type StudyArea } from "./chain.js";
import { checkCovers, isMap, toLayer } from "./layers.js";

export const NOT_NEGATIVE: ValueRule = {
  holds: (value) => value >= 0 && value < Infinity,
  must: "a finite number, 0 or more",
  remedy: "Give the number or share of walkers that start there.",
};

export const PROBABILITY: ValueRule = {
  holds: (value) => value >= 0 && value <= 1,
  must: "from 0 to 1",
  remedy: "Give the probability per step, not a percentage or a rate.",
};

export const FINITE: ValueRule = {
  holds: Number.isFinite,
  must: "finite",
  remedy: "Replace those values, or make them no-data in every map.",
};

/** A checked copy, by state, of a map, a list or one number for all. */
export function readStateValues(
  states: States,
  key: string,
  given: unknown,
  rule: ValueRule,
): Float64Array {
  if (typeof given === "number") {
    if (rule.holds(given)) return new Float64Array(states.size).fill(given);
    throw new InputError(`${key} must be ${rule.must}, got ${given}. ${rule.remedy}`, { key });
  }
  if (isMap(given)) {
    const area = areaOf(states, key);
    return readLayer(area, toLayer(key, given, area.grid), rule);
  }
  const list = listByState(states, key, given);
  const values = new Float64Array(states.size);
  for (let state = 0; state < values.length; state++) {
    const value = list[state];
    if (typeof value !== "number" || !rule.holds(value)) {
      throw new InputError(
        `${key} must be ${rule.must}, got ${quote(value)} at ${describeState(states, state)}. ${rule.remedy}`,
        { key, ...cellDetails(states, state) },
      );
    }
    values[state] = value;
  }
  return values;
}

export function readLayer(area: StudyArea, layer: Layer, rule: ValueRule): Float64Array {
  gather([checkCovers.bind(undefined, area, layer), checkValues.bind(undefined, layer, rule)]);
  const { cells } = area;
  const values = new Float64Array(cells.length);
  for (let state = 0; state < cells.length; state++) values[state] = layer.values[cells[state]];
  return values;
}

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

/** Refuses anything but a list with one value per state. */
export function listByState({ size, area }: States, key: string, given: unknown) {
  if (isList(given) && given.length === size) return given;
  const got = isList(given) ? `${given.length} values` : quote(given);
  throw new InputError(
    `${key} needs one value for each of the chain's ${size} transient states, got ${got}.` +
      (area ? " The states are the cells with data, row by row from the top left." : ""),
    { key },
  );
}
