import type { Grid } from "../grid.js";

/** A seeded stream of random numbers. Called as a function, it gives one between 0 and 1. */
export interface Draws {
  (): number;
  /** A whole number from 0 to `n` − 1. */
  integer(n: number): number;
  normal(mean: number, sd: number): number;
  binomial(trials: number, p: number): number;
}

/** A place that the user asks to have surveyed. */
export interface Site {
  readonly x: number;
  readonly y: number;
  /** The step of the visit. Either every site has one, or none has. */
  readonly time?: number;
}

/** What a design chooses from. */
export interface SurveyArea {
  readonly grid: Grid;
  /** The numbers of the cells with data, rising. Designs do not change the array. */
  readonly validCells: Int32Array;
  readonly speciesCount: number;
  /** Empty unless the design has `usesSites`. */
  readonly sites: readonly Site[];
}

/** One look at one place: a cell's number, or a point whose coordinates the table repeats. */
export type Visit =
  | number
  | {
      readonly x: number;
      readonly y: number;
      readonly observer?: string;
      /** Holds the row back to the end of the table, where rows go by species and then rank. */
      readonly rank?: number;
    };

/** Which places are surveyed, and when. */
export interface Design {
  /** Whether it needs `sites`. Without this, giving sites is an error. */
  readonly usesSites?: boolean;
  /** Whether the table has an `observer` column. */
  readonly hasObservers?: boolean;
  /** Whether each species is surveyed on its own; otherwise all share each step's visits. */
  readonly perSpecies?: boolean;
  /**
   * Begins a survey. The function that it returns is asked for the visits of each surveyed step, in
   * rising order, and gets a stream that belongs to that step alone.
   */
  start(area: SurveyArea, random: Draws): (time: number, random: Draws) => Iterable<Visit>;
}

/** The number that is written down where there are `n` individuals; NaN for none written. */
export type ObservationError = (n: number, random: Draws) => number;
