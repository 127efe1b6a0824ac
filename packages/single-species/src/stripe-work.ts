import { poisson, Random } from "@vagile/random";
import { Arrivals } from "./dispersal/arrivals.js";
import { Disperser } from "./dispersal/disperser.js";
import { NearMoves } from "./dispersal/near-moves.js";
import type { DispersalPlan } from "./dispersal/plan.js";
import { RingCache } from "./dispersal/ring-cache.js";
import type { Landscape } from "./landscape.js";
import { boxAround, type Box } from "./population.js";
import { Purpose, type RunKeys } from "./streams.js";

/** What every thread of a run holds. Its arrays are in shared memory when there are workers. */
export interface Workspace extends RunKeys {
  readonly landscape: Landscape;
  readonly species: readonly { readonly plan: DispersalPlan; readonly counts: Float64Array }[];
  /** Per cell: the expected number after growth, and then the number drawn. 0 between steps. */
  readonly grown: Float64Array;
  readonly weights: Float64Array;
  /** Per row: the first column that may have grown, and the one after the last. */
  readonly spans: Int32Array;
  readonly lostByRow: Float64Array;
  readonly farMoversByRow: Float64Array;
  /** The next stripe that no thread has taken. */
  readonly nextStripe: Int32Array;
  readonly lock: Int32Array;
}

/** One random phase of one species' step. */
export interface Task {
  phase: "births" | "moves";
  readonly species: number;
  readonly step: number;
  /** Whether other threads work on it too. */
  readonly shared: boolean;
  /** No settlement weight within reach is larger. */
  heaviest: number;
  farMoversSettle: boolean;
}

const CELLS_PER_STRIPE = 16_384;
const FEWEST_ROWS_PER_STRIPE = 32;
/** In a fuller cell, binomials for rings and targets cost less than a draw per individual. */
const MOST_MOVED_SINGLY = 2000;

/** One thread's part in a task. Each row has its own stream, so it matters not who takes it. */
export class StripeWork {
  private readonly random = new Random(0);
  private readonly arrivals = new Arrivals();
  private readonly dispersers: Disperser[];
  private readonly nearMoves: NearMoves;
  private readonly stripeRows: number;

  constructor(private readonly space: Workspace) {
    const { landscape, weights } = space;
    const rings = new RingCache(landscape.rings);
    this.dispersers = space.species.map(
      ({ plan }) => new Disperser(landscape, plan, weights, rings, this.random, this.arrivals),
    );
    const rows = Math.floor(CELLS_PER_STRIPE / landscape.grid.width);
    this.stripeRows = Math.min(landscape.grid.height, Math.max(FEWEST_ROWS_PER_STRIPE, rows));
    const plans = space.species.map(({ plan }) => plan);
    this.nearMoves = new NearMoves(landscape, rings, plans, this.stripeRows);
  }

  /** Does the next stripe that holds anyone; false when none is left. */
  takeStripe(task: Task): boolean {
    const { landscape, spans, nextStripe } = this.space;
    const { height } = landscape.grid;
    while (true) {
      const firstRow = Atomics.add(nextStripe, 0, 1) * this.stripeRows;
      if (firstRow >= height) return false;
      const sources = boxAround(spans, firstRow, Math.min(height, firstRow + this.stripeRows));
      if (!sources) continue;
      if (task.phase === "moves") this.drawMoves(task, sources);
      else for (let row = sources.firstRow; row < sources.endRow; row++) this.drawBirths(task, row);
      return true;
    }
  }

  private drawBirths({ species, step }: Task, row: number): void {
    const { seed, replicate, grown, spans, landscape } = this.space;
    const { random } = this;
    random.reset(seed, replicate, species, step, Purpose.births, row);
    const rowStart = row * landscape.grid.width;
    const end = rowStart + spans[2 * row + 1];
    for (let cell = rowStart + spans[2 * row]; cell < end; cell++) {
      if (grown[cell] > 0) grown[cell] = poisson(random, grown[cell]);
    }
  }

  private drawMoves(task: Task, sources: Box): void {
    const { landscape, species, weights, lock } = this.space;
    const { plan, counts } = species[task.species];
    const { firstRow, endRow } = sources;
    const disperser = this.dispersers[task.species];
    disperser.farMoversSettle = task.farMoversSettle;
    disperser.settler.heaviest = task.heaviest;
    this.arrivals.open(
      counts,
      landscape.grid.width,
      firstRow,
      endRow,
      task.shared ? lock : undefined,
    );
    this.nearMoves.open(plan, sources, weights);
    for (let row = firstRow; row < endRow; row++) this.moveRow(task, row);
    this.nearMoves.close(plan, this.arrivals);
    this.arrivals.close();
  }

  private moveRow({ species, step }: Task, row: number): void {
    const { seed, replicate, grown, spans, landscape, lostByRow, farMoversByRow } = this.space;
    const { plan } = this.space.species[species];
    const { counts } = this.nearMoves;
    const disperser = this.dispersers[species];
    const firstCol = spans[2 * row];
    const endCol = spans[2 * row + 1];
    if (endCol === 0) return;
    this.random.reset(seed, replicate, species, step, Purpose.moves, row);
    disperser.farMovers = disperser.settler.lost = 0;

    const rowStart = row * landscape.grid.width;
    for (let col = firstCol; col < endCol; col++) {
      const individuals = grown[rowStart + col];
      grown[rowStart + col] = 0;
      counts[col] = individuals > MOST_MOVED_SINGLY ? 0 : individuals;
      if (individuals > MOST_MOVED_SINGLY) disperser.disperse(row, col, individuals, 0);
    }
    const lostNearby = this.nearMoves.disperseRow(plan, row, firstCol, endCol, this.random);
    for (let col = firstCol; col < endCol; col++) {
      if (counts[col] > 0) disperser.disperse(row, col, counts[col], plan.near.rings + 1);
    }
    lostByRow[row] = lostNearby + disperser.settler.lost;
    farMoversByRow[row] = disperser.farMovers;
  }
}
