// Cumulative Poisson probabilities at evenly spaced means, each row filled when first used.
import type { Random } from "./random.js";

export const ROWS_PER_UNIT = 4;
export const TABLE_BELOW = 128;
const ROWS = ROWS_PER_UNIT * TABLE_BELOW;
/** At the largest mean, the counts from here on have a chance below 1e-22. */
const COLUMNS = 256;

const cumulative = /* @__PURE__ */ new Float64Array(ROWS * COLUMNS);
/** For each equal slice of the unit interval, the count at which its search starts. */
const guide = /* @__PURE__ */ new Uint8Array(ROWS * COLUMNS);
const filled = /* @__PURE__ */ new Uint8Array(ROWS);

/** A Poisson count, by inversion, with the mean `row / ROWS_PER_UNIT`. */
export function drawFromRow(random: Random, row: number): number {
  if (filled[row] === 0) fillRow(row);
  const share = random.uniform();
  const start = row * COLUMNS;
  let count = guide[start + ((share * COLUMNS) | 0)];
  while (cumulative[start + count] < share) count++;
  return count;
}

function fillRow(row: number): void {
  const mean = row / ROWS_PER_UNIT;
  const start = row * COLUMNS;
  let mass = 1;
  let total = 0;
  for (let count = 0; count < COLUMNS; count++) {
    total += mass;
    cumulative[start + count] = total;
    mass *= mean / (count + 1);
  }
  // Dividing by the sum ends the row on exactly 1, so every search stops within it.
  for (let count = 0; count < COLUMNS; count++) cumulative[start + count] /= total;
  for (let slice = 0, count = 0; slice < COLUMNS; slice++) {
    while (cumulative[start + count] < slice / COLUMNS) count++;
    guide[start + slice] = count;
  }
  filled[row] = 1;
}
