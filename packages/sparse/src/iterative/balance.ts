import type { Checkpoint } from "@vagile/core/internal";
import { factorSystem } from "../direct/factor-system.js";
import { aggregate } from "./aggregate.js";
import { coarsen, coarsestSize, shrinks } from "./coarsen.js";
import type { Level, Pause } from "./level.js";

// Summing rows into a coarser level works only if no unknown takes in more than it passes on.
// Weighting the rows by the solution of Aᵀ w = 1 makes that so. It is found by a multigrid of its
// own, whose corrections are factors, so that every weight stays positive.

const MOST_CYCLES = 60;
/** The weights will do once a cycle changes none by more than this share. */
const SETTLED = 0.05;
/** One factor for a whole group corrects too little, so it is raised to this power. */
const BOLDNESS = 1.4;

/** Gauss-Seidel on Aᵀ w = source, forward and then backward. */
function smooth(level: Level, source: Float64Array): void {
  const { rows, rowStarts, colIndices, values, diagonalAt, weights } = level;
  const inflow = source.slice();
  const pass = (row: number, from: number, to: number) => {
    for (let entry = from; entry < to; entry++)
      inflow[colIndices[entry]] -= values[entry] * weights[row];
  };
  for (let row = 0; row < rows; row++) pass(row, rowStarts[row], diagonalAt[row]);
  for (let row = 0; row < rows; row++) {
    weights[row] = inflow[row] / values[diagonalAt[row]];
    pass(row, diagonalAt[row] + 1, rowStarts[row + 1]);
  }
  inflow.set(source);
  for (let row = 0; row < rows; row++) pass(row, diagonalAt[row] + 1, rowStarts[row + 1]);
  for (let row = rows - 1; row >= 0; row--) {
    weights[row] = inflow[row] / values[diagonalAt[row]];
    pass(row, rowStarts[row], diagonalAt[row]);
  }
}

/** Each group's own source, and what it gets from the unknowns that are in no group. */
function sourceByGroup(level: Level, source: Float64Array, groupOf: Int32Array, count: number) {
  const { rows, rowStarts, colIndices, values, weights } = level;
  const sums = new Float64Array(count);
  for (let row = 0; row < rows; row++) {
    if (groupOf[row] >= 0) sums[groupOf[row]] += source[row];
    else {
      for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        const group = groupOf[colIndices[entry]];
        if (group >= 0) sums[group] -= values[entry] * weights[row];
      }
    }
  }
  return sums;
}

async function solveExactly(level: Level, source: Float64Array): Promise<void> {
  const { substitution } = await factorSystem(level, { rowSums: level.rowSums });
  level.weights.set(substitution(source, true));
}

/** One W-cycle. It gives the largest change, as a logarithm. */
async function cycle(level: Level, source: Float64Array, smallest: number, pause: Pause) {
  await pause();
  smooth(level, source);
  const grouping = await aggregate(level, pause);
  const { groupOf, count } = grouping;
  const coarse = await coarsen(level, grouping, pause);
  const coarseSource = sourceByGroup(level, source, groupOf, count);
  if (count <= smallest || !shrinks(level, grouping)) await solveExactly(coarse, coarseSource);
  else {
    const visits = 2.5 * count < level.rows ? 2 : 1;
    for (let visit = 0; visit < visits; visit++) await cycle(coarse, coarseSource, smallest, pause);
  }
  let change = 0;
  const factors = coarse.weights.map((factor) => {
    const step = Math.log(factor);
    change = Math.max(change, Math.abs(step));
    return factor * Math.exp((BOLDNESS - 1) * Math.max(-0.5, Math.min(step, 0.5)));
  });
  for (let row = 0; row < level.rows; row++) {
    if (groupOf[row] >= 0) level.weights[row] *= factors[groupOf[row]];
  }
  smooth(level, source);
  return change;
}

/** Sets the weights of a level that no scaling makes symmetric. */
export async function balance(level: Level, checkpoint: Checkpoint): Promise<void> {
  const source = new Float64Array(level.rows).fill(1);
  for (let done = 0; done < MOST_CYCLES; done++) {
    const pause = () => checkpoint("balancing", done, MOST_CYCLES);
    const change = await cycle(level, source, coarsestSize(level), pause);
    if (change < SETTLED) return;
  }
}
