import { InputError, type Raster } from "@vagile/core";
import { validate } from "@vagile/core/internal";
import type { Statistics } from "@vagile/single-species";
import { findSteps, statisticsOf } from "@vagile/single-species/internal";
import * as z from "zod";
import { findSpecies } from "./setup/names.js";
import type { Simulation } from "./simulate.js";

/** A part of a result. */
export interface Selection {
  /** Names. Default: all. */
  readonly species?: readonly string[];
  /** Recorded steps. */
  readonly times?: readonly number[];
}

export const selectionKeys = () => ({
  species: z.array(z.string()).min(1).optional(),
  times: z.array(z.int()).min(1).optional(),
});

/** The chosen maps, by species and then by step. */
export function select(
  result: Simulation,
  { species = result.species, times = result.times }: Selection,
) {
  const steps = findSteps(result.times, times);
  const maps = species.map((name) => {
    const own = result.abundance[findSpecies("species", name, result.species)];
    return steps.map((step) => own[step]);
  });
  return { species, times, maps };
}

const stepNames = (times: readonly number[]) => times.map((time) => `t_${time}`);

/**
 * One step, by default the last, with bands named `Species <name>`; or several steps of one
 * species, with bands named `t_<step>`.
 */
export function toRaster(result: Simulation, selection: Selection = {}): Raster {
  const checked = validate(z.strictObject(selectionKeys()), selection);
  const { species, times, maps } = select(result, {
    ...checked,
    times: checked.times ?? [result.times.at(-1) ?? 1],
  });
  if (times.length > 1 && species.length > 1) {
    throw new InputError(
      `One raster cannot hold ${times.length} steps of ${species.length} species. ` +
        `Choose one step or one species, or use toRasters.`,
      { key: "times" },
    );
  }
  const bandNames = times.length > 1 ? stepNames(times) : species.map((name) => `Species ${name}`);
  return { grid: result.grid, bands: maps.flat(), bandNames };
}

/** A raster under each species' name, with bands named `t_<step>`: by default all recorded steps. */
export function toRasters(result: Simulation, selection: Selection = {}): Record<string, Raster> {
  const checked = validate(z.strictObject(selectionKeys()), selection);
  const { species, times, maps } = select(result, checked);
  const { grid } = result;
  return Object.fromEntries(
    species.map((name, index) => [name, { grid, bands: maps[index], bandNames: stepNames(times) }]),
  );
}

/** What {@link summarize} gives. */
export interface SimulationSummary {
  readonly simulatedTime: number;
  readonly species: readonly {
    readonly name: string;
    readonly extinct: boolean;
    /** Over all valid cells and recorded steps. */
    readonly abundance: Statistics;
  }[];
}

/** Sums up a result. */
export function summarize(result: Simulation): SimulationSummary {
  const species = result.species.map((name, index) => ({
    name,
    extinct: result.extinct[index],
    abundance: statisticsOf(result.abundance[index]),
  }));
  return { simulatedTime: result.simulatedTime, species };
}
