import { poisson, Random } from "@vagile/random";
import { Arrivals } from "./dispersal/arrivals.js";
import { Disperser } from "./dispersal/disperser.js";
import type { DispersalPlan } from "./dispersal/plan.js";
import { RingCache } from "./dispersal/ring-cache.js";
import type { Landscape } from "./landscape.js";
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
  readonly phase: "births" | "moves";
  readonly species: number;
  readonly step: number;
  /** Whether other threads work on it too. */
  readonly shared: boolean;
  readonly heaviest: number;
  readonly farMoversSettle: boolean;
}

const CELLS_PER_STRIPE = 16_384;
const FEWEST_ROWS_PER_STRIPE = 8;

/** One thread's part in a task. Each row has its own stream, so it matters not who takes it. */
export class StripeWork {
  private readonly random = new Random(0);
  private readonly arrivals = new Arrivals();
  private readonly dispersers: Disperser[];
  private readonly stripeRows: number;

  constructor(private readonly space: Workspace) {
    const { landscape, weights } = space;
    const rings = new RingCache(landscape.rings);
    this.dispersers = space.species.map(
      ({ plan }) => new Disperser(landscape, plan, weights, rings, this.random, this.arrivals),
    );
    const rows = Math.floor(CELLS_PER_STRIPE / landscape.grid.width);
    this.stripeRows = Math.max(FEWEST_ROWS_PER_STRIPE, rows);
  }

  /** Does the next stripe that holds anyone; false when none is left. */
  takeStripe(task: Task): boolean {
    const { landscape, spans, nextStripe, species, lock } = this.space;
    const { width, height } = landscape.grid;
    while (true) {
      let row = Atomics.add(nextStripe, 0, 1) * this.stripeRows;
      if (row >= height) return false;
      const endRow = Math.min(height, row + this.stripeRows);
      while (row < endRow && spans[2 * row + 1] === 0) row++;
      if (row === endRow) continue;
      if (task.phase === "births") {
        for (; row < endRow; row++) this.drawBirths(task, row);
      } else {
        const { counts } = species[task.species];
        this.arrivals.open(counts, width, row, endRow, task.shared ? lock : undefined);
        for (; row < endRow; row++) this.drawMoves(task, row);
        this.arrivals.close();
      }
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

  private drawMoves({ species, step, heaviest, farMoversSettle }: Task, row: number): void {
    const { seed, replicate, grown, spans, landscape, lostByRow, farMoversByRow } = this.space;
    const disperser = this.dispersers[species];
    this.random.reset(seed, replicate, species, step, Purpose.moves, row);
    disperser.startRow(row);
    disperser.farMoversSettle = farMoversSettle;
    disperser.farMovers = disperser.settler.lost = 0;
    disperser.settler.heaviest = heaviest;
    const rowStart = row * landscape.grid.width;
    for (let col = spans[2 * row], end = spans[2 * row + 1]; col < end; col++) {
      const individuals = grown[rowStart + col];
      if (individuals === 0) continue;
      grown[rowStart + col] = 0;
      disperser.disperse(col, individuals);
    }
    lostByRow[row] = disperser.settler.lost;
    farMoversByRow[row] = disperser.farMovers;
  }
}
