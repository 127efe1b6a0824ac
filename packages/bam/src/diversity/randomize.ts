import type { RunControl } from "@vagile/core";
import { controlKeys, createCheckpoint, validate } from "@vagile/core/internal";
import { drawSeed, Random } from "@vagile/random";
import * as z from "zod";
import { seedKey, shuffleKeys } from "./keys.js";
import { checkMatrix, type PresenceMatrix } from "./matrix.js";
import { createSwapper } from "./swaps.js";
import { createTrader } from "./trades.js";

/** How a matrix is randomised. */
export interface RandomizeOptions extends RunControl {
  /** `fastball` by default. It and `curveball` make the same move, and give the same result. */
  algorithm?: "fastball" | "curveball" | "independent-swap";
  /**
   * Attempts, counting those that change nothing. By default 5 per site, or for
   * `independent-swap` enough to try every presence about ten times.
   */
  iterations?: number;
  /** Drawn afresh by default. */
  seed?: number;
}

// Made once, since null models call for thousands of randomisations.
const optionKeys = z.strictObject({ ...shuffleKeys(), seed: seedKey(), ...controlKeys() });

const MOVES_BETWEEN_CHECKPOINTS = 20_000;

/** A randomised copy. `advance` is told the share of the work that is done. */
export async function shuffled(
  matrix: PresenceMatrix,
  { algorithm, iterations }: Pick<RandomizeOptions, "algorithm" | "iterations">,
  random: Random,
  advance: (share: number) => Promise<void>,
): Promise<PresenceMatrix> {
  const copy = { ...matrix, bits: matrix.bits.slice() };
  const shuffler = algorithm === "independent-swap" ? createSwapper(copy) : createTrader(copy);
  const moves = shuffler.countMoves(random, iterations);
  for (let done = 0; done < moves; done += MOVES_BETWEEN_CHECKPOINTS) {
    await advance(done / moves);
    shuffler.move(random, Math.min(MOVES_BETWEEN_CHECKPOINTS, moves - done));
  }
  await advance(1);
  return copy;
}

/** A random matrix with the same richness at every site and the same size of every range. */
export async function randomizePresence(
  matrix: PresenceMatrix,
  options: RandomizeOptions = {},
): Promise<PresenceMatrix & { readonly seed: number }> {
  checkMatrix(matrix);
  const { seed = drawSeed(), ...settings } = validate(optionKeys, options);
  const checkpoint = createCheckpoint(options);
  const advance = (share: number) => checkpoint("randomising", Math.floor(100 * share), 100);
  return { ...(await shuffled(matrix, settings, new Random(seed, 0, 0), advance)), seed };
}
