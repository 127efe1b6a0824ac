import { InputError, type Band, type RasterSource } from "@vagile/core";
import { checkLayer, type Layer, type ValueRule } from "@vagile/core/internal";
import { MOST_PER_CELL } from "../population.js";
import { roundToEven } from "../rounding.js";

export async function readLayer(key: string, map: RasterSource, band: number): Promise<Layer> {
  const { grid, file, bandCount } = map;
  return { key, file, grid, values: await map.readBand(band), ...(bandCount > 1 && { band }) };
}

/** Checks a number that stands for a map, and puts it in each valid cell of the reference. */
export function spreadNumber(
  key: string,
  value: number,
  reference: Layer,
  rules: ValueRule[],
): Band {
  for (const rule of rules) {
    if (rule.holds(value)) continue;
    const remedy = rule === notNegative ? "Correct the number." : rule.remedy;
    throw new InputError(`${key} must be ${rule.must}, got ${value}. ${remedy}`, { key });
  }
  const values = new Float64Array(reference.values);
  for (let cell = 0; cell < values.length; cell++)
    if (!Number.isNaN(values[cell])) values[cell] = value;
  return values;
}

export const notNegative: ValueRule = {
  holds: (value) => value >= 0 && value < Infinity,
  must: "finite and 0 or more",
  remedy:
    "If that value stands for no-data, declare it as the file's no-data value; else correct it.",
};

const fitsCell: ValueRule = {
  holds: (value) => value <= MOST_PER_CELL,
  must: `at most ${MOST_PER_CELL} a cell`,
  remedy: "Count in larger units, such as thousands.",
};

const whole: ValueRule = {
  holds: Number.isInteger,
  must: "whole numbers of individuals",
  remedy: "Round the numbers yourself, or set roundInitial: true.",
};

/** The checked numbers at step 1. */
export function initialNumbers(initial: Layer | number, reference: Layer, round: boolean): Band {
  const rules = round ? [notNegative, fitsCell] : [notNegative, fitsCell, whole];
  if (typeof initial !== "number") checkLayer(reference, initial, rules);
  const values =
    typeof initial === "number"
      ? spreadNumber("initial", initial, reference, rules)
      : initial.values;
  return round ? values.map(roundToEven) : values;
}
