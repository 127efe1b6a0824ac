import { InputError } from "@vagile/core";
import { gatherAsync, onlyBand, validate } from "@vagile/core/internal";
import * as z from "zod";
import { landscapeOf } from "../landscape.js";
import type { SimulationOptions } from "../options.js";
import { prepareCapacity, unpackCapacity } from "./capacity.js";
import { libraryKeys, requiredOption, runKeys, traitKeys } from "./keys.js";
import { initialNumbers, readLayer } from "./maps.js";
import { checkTime, findIdleTraits, prepareRules, type Setup } from "./species.js";

/** Checks the options' keys and plain values, and fills in their defaults. */
export function checkOptions(options: SimulationOptions) {
  const schema = z.strictObject({
    initial: requiredOption(),
    capacity: requiredOption(),
    kernel: requiredOption(),
    growth: z.unknown().optional(),
    settlement: z.unknown().optional(),
    boundary: z.unknown().optional(),
    ...traitKeys(),
    ...runKeys(),
    ...libraryKeys(),
  });
  return validate(schema, options);
}

/** Checks a single species' options and maps, and prepares its tables. */
export async function setUp(options: SimulationOptions): Promise<Setup> {
  const checked = checkOptions(options);
  const { r, rSd, capacitySd, capacityNoise, expected, burn, record, roundInitial } = checked;
  const { map, times } = unpackCapacity("capacity", options.capacity);

  const given = options.initial;
  const first = () =>
    typeof given === "number"
      ? given
      : { key: "initial", values: onlyBand("initial", given), file: given.file, grid: given.grid };
  const reference = map ? await readLayer("capacity", map, 0) : first();
  if (typeof reference === "number") {
    throw new InputError(
      "initial and capacity are both numbers, so there is no grid. Give a map for one of them.",
      { key: "capacity" },
    );
  }
  const landscape = landscapeOf(reference);
  const [time, initial, capacity, { warning, ...rules }] = await gatherAsync([
    () => checkTime(checked, times),
    () => initialNumbers(first(), reference, roundInitial),
    () =>
      prepareCapacity("capacity", options.capacity, {
        reference,
        first: map && reference,
        time: checked.time ?? checkTime(checked, times),
        spareBands: false,
      }),
    () => prepareRules(options, landscape, options.registry),
  ]);

  const warnings = [warning ?? [], findIdleTraits([checked], "frozen")].flat();
  if (!initial.some((count) => count > 0)) warnings.push("initial has no individuals in any cell.");
  const species = {
    name: "1",
    initial,
    capacity,
    r,
    rSd,
    capacitySd,
    capacityNoise,
    expected,
    ...rules,
  };
  return { landscape, species: [species], time, burn, record, warnings };
}
