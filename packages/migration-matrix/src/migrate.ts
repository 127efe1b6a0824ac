import { InputError, type Raster, type RunControl } from "@vagile/core";
import { controlKeys, createCheckpoint, isRecord, validate } from "@vagile/core/internal";
import * as z from "zod";
import { maskOf } from "./cells.js";
import { checkMigrationMatrix } from "./check-matrix.js";
import { given, migrationKeys, populationKey, stepKeys } from "./keys.js";
import { matrixMover, stencilMover } from "./movers.js";
import { planMigration } from "./plan.js";
import { readAmounts } from "./population.js";
import { scaleSources } from "./scales.js";
import { findHomes, findLeftOut, readInitial, travel } from "./stepping.js";
import type { Mask, MigrationMatrix, MigrationOptions, Population } from "./types.js";

/** Who migrates, and how often. */
export interface StepOptions extends RunControl {
  /** A band for each kind of migrant; no-data counts as 0. Default: the population's abundance. */
  initial?: Raster | number;
  /** Brings its habitable cells and its abundance. */
  population?: Population;
  /** Those who end a step elsewhere are lost. Default: wherever they can arrive. */
  habitable?: Mask;
  /** How many times to migrate; 1 by default. */
  steps?: number;
  /** The shares that make 1, 2, … moves in each step; the rest stays. Default: `[1]`. */
  stepWeights?: readonly number[];
}

/** Options of {@link migrate}: a matrix, or what {@link migrationMatrix} would make one from. */
export type MigrateOptions = StepOptions & ({ matrix: MigrationMatrix } | MigrationOptions);

const journeyKeys = () => ({
  initial: given<Raster | number>().optional(),
  population: populationKey().optional(),
  habitable: given<Mask>().optional(),
  ...stepKeys(),
  ...controlKeys(),
});

function byMatrix(options: MigrateOptions) {
  const schema = z.strictObject({ matrix: given<MigrationMatrix>(), ...journeyKeys() });
  const keys = validate(schema, options);
  const { matrix } = keys;
  checkMigrationMatrix(matrix);
  const { grid, from, to } = matrix;
  const plan = { map: { key: "matrix", grid }, from, to, accessible: maskOf(to, grid) };
  return { keys, plan, move: matrixMover(matrix), warnings: [] };
}

async function byConvolution(options: MigrateOptions) {
  const keys = validate(migrationKeys().extend(journeyKeys()), options);
  const checkpoint = createCheckpoint(keys);
  const plan = await planMigration(keys, checkpoint);
  const { factors, warnings } = await scaleSources(plan, checkpoint);
  return {
    keys,
    plan,
    move: stencilMover(plan, factors),
    warnings: [...plan.warnings, ...warnings],
  };
}

/**
 * Moves amounts over the map: by a `matrix`, or by a convolution that gives the same result and
 * builds none. The result has a band for each of `initial`, with no-data where nobody can live.
 */
export async function migrate(
  options: MigrateOptions,
): Promise<Raster & { readonly warnings: readonly string[] }> {
  const { keys, plan, move, warnings } =
    isRecord(options) && "matrix" in options ? byMatrix(options) : await byConvolution(options);
  const { population, steps, stepWeights } = keys;
  if (population && keys.habitable !== undefined) {
    throw new InputError("population brings its own habitable. Remove one of the two.", {
      key: "habitable",
    });
  }
  const start = keys.initial ?? population?.abundance;
  if (start === undefined) {
    throw new InputError("Give initial or a population: who migrates.", { key: "initial" });
  }
  if (population) readAmounts("population", population.abundance, plan.map);
  const homes = findHomes(plan, keys.habitable ?? population?.habitable);
  const initial = readInitial("initial", start, plan.map, homes.starts);
  const checkpoint = createCheckpoint(keys);
  const bands = [];
  for (const band of initial.bands) {
    bands.push(await travel(band, move, { ...homes, steps, stepWeights }, checkpoint));
  }
  const { grid } = plan.map;
  const leftOut = findLeftOut("initial", initial.bands, grid, homes);
  return { grid, bands, bandNames: initial.bandNames, warnings: [...warnings, ...leftOut] };
}
