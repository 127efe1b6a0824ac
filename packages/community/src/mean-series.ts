import { validate } from "@vagile/core/internal";
import * as z from "zod";
import { select, selectionKeys, type Selection } from "./results.js";
import type { Simulation } from "./simulate.js";

/** What {@link meanSeries} averages over. Each choice defaults to all. */
export interface SeriesOptions extends Selection {
  /** Counted from 0 at the top. */
  readonly rows?: readonly number[];
  /** Counted from 0 at the left. */
  readonly cols?: readonly number[];
  /** Applied after averaging, such as `Math.log1p`. */
  readonly transform?: (mean: number) => number;
}

/** What {@link meanSeries} gives. */
export interface MeanSeries {
  readonly times: readonly number[];
  readonly species: readonly string[];
  /** A row per step and a column per species; NaN if no chosen cell has data. */
  readonly means: readonly (readonly number[])[];
}

const indicesKey = (length: number) =>
  z
    .array(z.int().min(0).lt(length))
    .min(1)
    .default(() => Array.from({ length }, (_, index) => index));

/** The mean number per valid cell, for each recorded step and species. */
export function meanSeries(result: Simulation, options: SeriesOptions = {}): MeanSeries {
  const { width, height } = result.grid;
  const schema = z.strictObject({
    ...selectionKeys(),
    rows: indicesKey(height),
    cols: indicesKey(width),
    transform: z.custom((value) => typeof value === "function", "must be a function.").optional(),
  });
  const { rows, cols } = validate(schema, options);
  const { transform = (mean: number) => mean } = options;
  const { species, times, maps } = select(result, options);

  function meanOf(counts: Float64Array) {
    let [sum, cells] = [0, 0];
    for (const row of rows) {
      for (const col of cols) {
        const count = counts[row * width + col];
        if (Number.isNaN(count)) continue;
        sum += count;
        cells++;
      }
    }
    return transform(sum / cells);
  }
  return { times, species, means: times.map((_, step) => maps.map((own) => meanOf(own[step]))) };
}
