import type { Raster, Table } from "@vagile/core";
import type { Capacity, RunOptions, StepTotals, Traits } from "@vagile/single-species";

/** One value for all species, or a list with one for each. */
export type PerSpecies<Value> = Value | readonly Value[];

/** The traits of a single species, each for all or by species. Noise defaults to per-step. */
export type CommunityTraits = { [Key in keyof Traits]: PerSpecies<NonNullable<Traits[Key]>> };

/**
 * Row i, column j: what one individual of species j adds to the capacity of species i in its cell.
 * Null and NaN count as 0. A table may name the species in its header, first column or both.
 */
export type Interactions = readonly (readonly (number | null)[])[] | Table;

/** A species that is absent at first, and arrives from outside. */
export interface Invasion {
  /** Its name. */
  readonly species: string;
  /** The steps of arrival, burn-in included. Each arrival lands in one random valid cell. */
  readonly times: number | readonly number[];
  /** Individuals per arrival. Default 1. */
  readonly size?: number;
}

/** One species at a kept step. The next step overwrites `abundance`. */
export interface SpeciesStep extends StepTotals {
  readonly species: string;
  readonly abundance: Float64Array;
}

/** What {@link simulate} takes. */
export interface SimulationOptions extends CommunityTraits, RunOptions {
  /** A map with a band per species, one capacity for all, or a list, whose items may change in time. */
  capacity: PerSpecies<Capacity>;
  /** Individuals per cell at step 1, in the same forms. Default: Poisson around the capacity. */
  initial?: PerSpecies<Raster | number>;
  /** The species' names. Default: the names of the bands, or else 1, 2, … */
  species?: readonly string[];
  interactions: Interactions;
  invasions?: readonly Invasion[];
  /** Sees all species at every kept step, recorded or not. */
  onStep?: (species: readonly SpeciesStep[]) => void | Promise<void>;
}
