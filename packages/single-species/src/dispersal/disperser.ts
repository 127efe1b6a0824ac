import { binomial, type Random } from "@vagile/random";
import type { Landscape } from "../landscape.js";
import type { Arrivals } from "./arrivals.js";
import { directionMatters } from "./edges.js";
import type { DispersalPlan } from "./plan.js";
import type { RingCache } from "./ring-cache.js";
import { firstAbove } from "./search.js";
import { Settler } from "./settler.js";

/** The general case: any number of individuals, into rings at any distance. */
export class Disperser {
  readonly settler: Settler;
  /** Survivors of far moves, who settle later, all at once; the caller resets it. */
  farMovers = 0;
  /** Whether any cell would take a far mover. */
  farMoversSettle = false;
  /** Whether all rings wholly off the map share the fate of far moves. */
  private readonly offMapIsFar: boolean;

  constructor(
    private readonly landscape: Landscape,
    private readonly plan: DispersalPlan,
    weights: Float64Array,
    private readonly rings: RingCache,
    private readonly random: Random,
    private readonly arrivals: Arrivals,
  ) {
    this.settler = new Settler(landscape, plan.edges, weights, random, arrivals);
    this.offMapIsFar = !landscape.grid.crs?.lonLat && !directionMatters(plan.edges);
  }

  /** Moves individuals who are known to go to ring `ring` or farther. */
  disperse(row: number, col: number, individuals: number, ring: number): void {
    const { random } = this;
    const { upTo } = this.plan.chances;
    const lastRing = Math.max(ring - 1, this.lastRingFrom(row, col));
    const reached = upTo[lastRing];
    let passed = ring > 0 ? upTo[ring - 1] : 0;

    const farMovers = binomial(random, individuals, (1 - reached) / (1 - passed));
    if (farMovers > 0) this.sendFar(row, col, farMovers);
    let left = individuals - farMovers;
    // A binomial for each remaining ring costs more than a draw for each of a few stragglers.
    for (; left > 0 && left > (lastRing - ring) >> 2; ring++) {
      const movers = binomial(random, left, (upTo[ring] - passed) / (reached - passed));
      if (movers > 0) this.send(row, col, ring, movers);
      left -= movers;
      passed = upTo[ring];
    }
    for (; left > 0; left--) {
      const draw = passed + random.uniform() * (reached - passed);
      this.send(row, col, firstAbove(upTo, draw, ring, lastRing), 1);
    }
  }

  private lastRingFrom(row: number, col: number): number {
    const { lastRing } = this.plan.chances;
    if (!this.offMapIsFar) return lastRing;
    const { grid, unit, band } = this.landscape.rings;
    const south = Math.max(row, grid.height - 1 - row) * grid.cellHeight;
    const east = Math.max(col, grid.width - 1 - col) * grid.cellWidth;
    return Math.min(lastRing, Math.ceil(Math.sqrt(south * south + east * east) / unit) + band);
  }

  private send(row: number, col: number, ring: number, movers: number): void {
    if (ring === 0) {
      this.arrivals.add(row * this.landscape.grid.width + col, movers);
      return;
    }
    const cells = this.rings.get(row, ring);
    // A ring past the far side of the globe has no cells.
    if (cells.cells.length === 0) this.sendFar(row, col, movers);
    else this.settler.settle(row, col, cells, movers);
  }

  private sendFar(row: number, col: number, movers: number): void {
    const { loss } = this.plan.farMoves;
    const lost = loss > 0 ? binomial(this.random, movers, loss) : 0;
    this.settler.lost += lost;
    if (this.farMoversSettle) this.farMovers += movers - lost;
    else this.send(row, col, 0, movers - lost);
  }
}
