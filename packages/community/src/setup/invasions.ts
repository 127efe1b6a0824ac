import { InputError } from "@vagile/core";
import { findSpecies } from "./names.js";

/** The arrivals of one invader. */
export interface PlannedInvasion {
  /** Its position among the species. */
  readonly index: number;
  /** Distinct and rising. */
  readonly times: readonly number[];
  readonly size: number;
}

export function planInvasions(
  invasions: readonly { species: string | number; times: number | number[]; size: number }[],
  names: readonly string[],
  time: number,
): PlannedInvasion[] {
  return invasions.map(({ species, times: given, size }, position) => {
    const index = findSpecies(`invasions.${position}.species`, String(species), names);
    const times = [...new Set([given].flat())].sort((a, b) => a - b);
    const late = times.find((step) => step > time);
    if (late === undefined) return { index, times, size };
    const key = `invasions.${position}.times`;
    throw new InputError(
      `${key} lists step ${late}, but the steps run from 1 to ${time}, burn-in included. ` +
        `Remove it, or run for longer.`,
      { key },
    );
  });
}
