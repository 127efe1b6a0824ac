import type { BoundaryTable } from "@vagile/boundaries/internal";
import type { Checkpoint } from "@vagile/core/internal";
import { multiplyTransposed } from "@vagile/sparse";
import { maskOf, overlap } from "./cells.js";
import type { Plan } from "./plan.js";
import { sourcesPerBlock } from "./scales.js";
import type { Stencil } from "./stencil/stencil.js";
import type { MigrationMatrix } from "./types.js";

/** Makes one move: from amounts on the whole grid to `arrived`, awaiting `pause` now and then. */
export type Mover = (
  amounts: Float64Array,
  arrived: Float64Array,
  pause: () => ReturnType<Checkpoint>,
) => Promise<void>;

export function matrixMover(matrix: MigrationMatrix): Mover {
  const { from, to } = matrix;
  const [leaving, landing] = [new Float64Array(from.length), new Float64Array(to.length)];
  return async (amounts, arrived, pause) => {
    await pause();
    for (let row = 0; row < from.length; row++) leaving[row] = amounts[from[row]];
    multiplyTransposed(matrix, leaving, landing);
    arrived.fill(0);
    for (let col = 0; col < to.length; col++) arrived[to[col]] = landing[col];
  };
}

/** Sums computed together, so that each value loaded serves several. */
const LANES = 4;

/** line[i] = Σ weights[k] · padded[start + i − k], for at least `length` places. */
function spread(
  padded: Float64Array,
  start: number,
  weights: Float64Array,
  line: Float64Array,
  length: number,
) {
  const taps = weights.length;
  for (let at = 0; at < length; at += LANES) {
    const first = start + at;
    let second = padded[first + 1];
    let third = padded[first + 2];
    let fourth = padded[first + 3];
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let tap = 0; tap < taps; tap++) {
      const weight = weights[tap];
      const value = padded[first - tap];
      sum0 += weight * value;
      sum1 += weight * second;
      sum2 += weight * third;
      sum3 += weight * fourth;
      fourth = third;
      third = second;
      second = value;
    }
    line[at] = sum0;
    line[at + 1] = sum1;
    line[at + 2] = sum2;
    line[at + 3] = sum3;
  }
}

/** Adds a line, which starts at the boundary table's slot `start`, to a row of the map. */
function land(
  line: Float64Array,
  length: number,
  colAt: BoundaryTable["cols"],
  start: number,
  arrived: Float64Array,
  rowStart: number,
) {
  for (let at = 0; at < length; at++) {
    const col = colAt[start + at];
    if (col >= 0) arrived[rowStart + col] += line[at];
  }
}

/** The matrix's product as a convolution: scale each source, spread it, and keep what lands. */
export function stencilMover(plan: Plan, factors: Float64Array): Mover {
  const { width, height } = plan.map.grid;
  const { rows: rowAt, cols: colAt, reach } = plan.boundary;
  const factorAt = new Float64Array(width * height);
  plan.from.forEach((cell, at) => (factorAt[cell] = factors[at]));
  const arrives = overlap(maskOf(plan.to, plan.map.grid), plan.accessible);
  const margin = 2 * reach.cols;
  const padded = new Float64Array(width + 2 * margin + LANES);
  const line = new Float64Array(width + margin + LANES);
  // Mirrored strips follow each other, so that one line serves both.
  const paired = new Map<Stencil, Stencil>();
  for (const stencil of new Set(plan.stencils)) {
    paired.set(
      stencil,
      stencil.toSorted((a, b) => Math.abs(a.rows) - Math.abs(b.rows)),
    );
  }
  const rowsPerBlock = Math.ceil((8 * sourcesPerBlock(plan)) / width);

  const sendRow = (amounts: Float64Array, arrived: Float64Array, source: number) => {
    let occupied = false;
    for (let col = 0, cell = source * width; col < width; col++, cell++) {
      padded[margin + col] = amounts[cell] * factorAt[cell];
      occupied ||= amounts[cell] !== 0;
    }
    if (!occupied) return;
    let inLine: Float64Array | undefined;
    for (const { rows, firstCol, weights } of paired.get(plan.stencils[source]) ?? []) {
      const row = rowAt[source + rows + reach.rows];
      if (row < 0) continue;
      const length = width + weights.length - 1;
      if (weights !== inLine) spread(padded, margin, weights, line, length);
      inLine = weights;
      land(line, length, colAt, firstCol + reach.cols, arrived, row * width);
    }
  };
  return async (amounts, arrived, pause) => {
    arrived.fill(0);
    for (let row = 0; row < height; row++) {
      if (row % rowsPerBlock === 0) await pause();
      sendRow(amounts, arrived, row);
    }
    keepOnly(arrived, arrives);
  };
}

/** Sets the amounts outside a mask to `fill`. */
export function keepOnly(amounts: Float64Array, mask: Uint8Array, fill = 0): void {
  for (let cell = 0; cell < mask.length; cell++) if (!mask[cell]) amounts[cell] = fill;
}
