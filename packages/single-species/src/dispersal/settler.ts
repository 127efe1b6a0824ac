import { NO_DATA, type BoundaryTable } from "@vagile/boundaries/internal";
import { binomial, type Random } from "@vagile/random";
import type { Landscape } from "../landscape.js";
import type { Arrivals } from "./arrivals.js";
import { firstAbove } from "./search.js";
import type { Ring } from "./ring-geometry.js";

/** With this many cells to a mover, trying cells at random beats weighing the whole ring. */
const CELLS_PER_MOVER_TO_TRY = 64;
/** With this many movers to a cell, a binomial for each cell beats a draw for each mover. */
const MOVERS_PER_CELL_TO_SPLIT = 8;

/** Settles those who move from one source into one ring. */
export class Settler {
  /** How many the boundary has removed; the caller resets it. */
  lost = 0;
  /** No cell within reach weighs more. */
  heaviest = 0;

  private targets = new Int32Array(64);
  private cumulative = new Float64Array(64);
  private readonly width: number;
  private readonly height: number;
  private readonly valid: Uint8Array;
  private readonly holeLoss: number;

  constructor(
    { grid, valid, validCells }: Landscape,
    private readonly edges: BoundaryTable,
    /** 0 on no-data. */
    private readonly weights: Float64Array,
    private readonly random: Random,
    private readonly arrivals: Arrivals,
  ) {
    this.width = grid.width;
    this.height = grid.height;
    this.valid = valid;
    this.holeLoss = validCells < valid.length ? edges.loss[NO_DATA] : 0;
  }

  settle(row: number, col: number, ring: Ring, movers: number): void {
    const size = ring.cells.length;
    if (size < CELLS_PER_MOVER_TO_TRY * movers) {
      this.settleByWeighing(row, col, ring, movers, true);
      return;
    }
    let unsettled = 0;
    for (let mover = 0; mover < movers; mover++) {
      const loss = this.lossAt(this.locate(row, col, ring, this.anyOf(size)));
      if (loss > 0 && this.random.uniform() < loss) this.lost++;
      else if (!this.settleByTrying(row, col, ring)) unsettled++;
    }
    if (unsettled > 0) this.settleByWeighing(row, col, ring, unsettled, false);
  }

  private anyOf(size: number): number {
    return (this.random.uniform() * size) | 0;
  }

  /** The cell at one place of a ring, or `~side` for the edge that it misses by. */
  private locate(row: number, col: number, ring: Ring, at: number): number {
    const { rows, cols, reach, loss } = this.edges;
    const toRow = rows[row + ring.rows[at] + reach.rows];
    const toCol = cols[col + ring.cols[at] + reach.cols];
    if ((toRow | toCol) >= 0) return toRow * this.width + toCol;
    return toCol >= 0 || (toRow < 0 && loss[~toRow] > loss[~toCol]) ? toRow : toCol;
  }

  private lossAt(target: number): number {
    if (target < 0) return this.edges.loss[~target];
    return this.valid[target] ? 0 : this.holeLoss;
  }

  /** Rejection sampling. Giving up is unbiased too, since weighing has the same distribution. */
  private settleByTrying(row: number, col: number, ring: Ring): boolean {
    const { random, weights, heaviest } = this;
    const size = ring.cells.length;
    for (let tries = size >> 3; tries > 0; tries--) {
      const target = this.locate(row, col, ring, this.anyOf(size));
      if (target >= 0 && random.uniform() * heaviest < weights[target]) {
        this.arrivals.add(target, 1);
        return true;
      }
    }
    return false;
  }

  private settleByWeighing(row: number, col: number, ring: Ring, movers: number, thin: boolean) {
    const size = ring.cells.length;
    if (size > this.targets.length) {
      this.targets = new Int32Array(2 * size);
      this.cumulative = new Float64Array(2 * size);
    }
    const source = row * this.width + col;
    const clearOfEdges =
      row >= ring.reachRows &&
      col >= ring.reachCols &&
      row + ring.reachRows < this.height &&
      col + ring.reachCols < this.width;
    const loss = clearOfEdges ? this.weighInside(source, ring) : this.weighAtEdge(row, col, ring);
    if (thin && loss > 0) {
      const lost = binomial(this.random, movers, Math.min(1, loss / size));
      this.lost += lost;
      movers -= lost;
    }
    if (!(this.cumulative[size - 1] > 0)) this.arrivals.add(source, movers);
    else if (movers > MOVERS_PER_CELL_TO_SPLIT * size) this.splitOverTargets(size, movers);
    else this.drawTargets(size, movers);
  }

  /** Fills `targets` and `cumulative`, and sums the losses of the ring's cells. */
  private weighInside(source: number, { cells }: Ring): number {
    const { targets, cumulative, weights, valid } = this;
    let sum = 0;
    for (let at = 0; at < cells.length; at++) {
      const target = source + cells[at];
      targets[at] = target;
      cumulative[at] = sum += weights[target];
    }
    if (this.holeLoss === 0) return 0;
    let holes = cells.length;
    for (let at = 0; at < cells.length; at++) holes -= valid[targets[at]];
    return holes * this.holeLoss;
  }

  private weighAtEdge(row: number, col: number, ring: Ring): number {
    const { targets, cumulative, weights } = this;
    let sum = 0;
    let loss = 0;
    for (let at = 0; at < ring.cells.length; at++) {
      const target = this.locate(row, col, ring, at);
      loss += this.lossAt(target);
      if (target >= 0) sum += weights[target];
      targets[at] = target;
      cumulative[at] = sum;
    }
    return loss;
  }

  private drawTargets(size: number, movers: number): void {
    const { random, targets, cumulative, arrivals } = this;
    // Just under the sum, so that no draw can fall on a last cell without weight.
    const total = cumulative[size - 1] * (1 - Number.EPSILON);
    for (let mover = 0; mover < movers; mover++) {
      arrivals.add(targets[firstAbove(cumulative, random.uniform() * total, 0, size - 1)], 1);
    }
  }

  private splitOverTargets(size: number, movers: number): void {
    const { random, targets, cumulative, weights, arrivals } = this;
    // Going backwards, `cumulative` is the exact weight still to come, so the first cell with
    // any weight takes all who are left.
    for (let at = size - 1; at >= 0 && movers > 0; at--) {
      const target = targets[at];
      if (target < 0 || weights[target] === 0) continue;
      const settlers = binomial(random, movers, weights[target] / cumulative[at]);
      arrivals.add(target, settlers);
      movers -= settlers;
    }
  }
}
