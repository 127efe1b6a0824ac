import { binomial, type Random } from "@vagile/random";
import type { Landscape } from "../landscape.js";
import type { Arrivals } from "./arrivals.js";
import type { DispersalPlan } from "./plan.js";
import type { RingCache } from "./ring-cache.js";
import { findRing, SLICE_BITS } from "./ring-chances.js";
import type { Ring } from "./ring-geometry.js";
import { Settler } from "./settler.js";

/** Movers to these rings are counted first, so that each ring is weighed once for all of them. */
const NEAR_RINGS = 31;
/** Up to this many individuals draw their rings one by one; more are split by binomials. */
const MOST_DRAWN_SINGLY = 100;

/** Sends the individuals of a cell to their rings. */
export class Disperser {
  readonly settler: Settler;
  /** Survivors of far moves, who settle later, all at once; the caller resets it. */
  farMovers = 0;
  /** Whether any cell would take a far mover. */
  farMoversSettle = false;

  private readonly moversTo = new Int32Array(NEAR_RINGS + 1);
  private readonly nearRings = new Array<Ring | undefined>(NEAR_RINGS + 1).fill(undefined);
  private row = 0;
  private rowStart = 0;

  constructor(
    private readonly landscape: Landscape,
    private readonly plan: DispersalPlan,
    weights: Float64Array,
    private readonly rings: RingCache,
    private readonly random: Random,
    private readonly arrivals: Arrivals,
  ) {
    this.settler = new Settler(landscape, plan.edges, weights, random, arrivals);
  }

  startRow(row: number): void {
    this.row = row;
    this.rowStart = row * this.landscape.grid.width;
    if (this.landscape.grid.crs?.lonLat) this.nearRings.fill(undefined);
  }

  disperse(col: number, individuals: number): void {
    if (individuals > MOST_DRAWN_SINGLY) this.splitOverRings(col, individuals);
    else this.drawRings(col, individuals | 0);
  }

  private drawRings(col: number, individuals: number): void {
    const { random, moversTo } = this;
    const { bySlice, upTo } = this.plan.chances;
    let ringsUsed = 0;
    for (let individual = 0; individual < individuals; individual++) {
      const slice = random.uint32() >>> (32 - SLICE_BITS);
      let ring = bySlice[slice];
      if (ring < 0) ring = findRing(upTo, (slice + random.uniform()) / (1 << SLICE_BITS), 0);
      if (ring <= NEAR_RINGS) {
        moversTo[ring]++;
        ringsUsed |= 1 << ring;
      } else this.send(col, ring, 1);
    }
    while (ringsUsed !== 0) {
      const ring = 31 - Math.clz32(ringsUsed);
      ringsUsed ^= 1 << ring;
      this.send(col, ring, moversTo[ring]);
      moversTo[ring] = 0;
    }
  }

  private splitOverRings(col: number, individuals: number): void {
    const { random } = this;
    const { upTo, lastRing, far } = this.plan.chances;
    const farMovers = binomial(random, individuals, far);
    if (farMovers > 0) this.send(col, lastRing + 1, farMovers);
    let left = individuals - farMovers;
    let ring = 0;
    let passed = 0;
    // A binomial for each remaining ring costs more than a draw for each of a few stragglers.
    for (; left > (lastRing - ring) >> 2; ring++) {
      const movers = binomial(random, left, (upTo[ring] - passed) / (upTo[lastRing] - passed));
      if (movers > 0) this.send(col, ring, movers);
      left -= movers;
      passed = upTo[ring];
      if (left === 0) return;
    }
    for (; left > 0; left--) {
      const draw = passed + random.uniform() * (upTo[lastRing] - passed);
      this.send(col, Math.min(lastRing, findRing(upTo, draw, ring)), 1);
    }
  }

  private send(col: number, ring: number, movers: number): void {
    if (ring === 0) this.arrivals.add(this.rowStart + col, movers);
    else if (ring > this.plan.chances.lastRing) this.sendFar(col, movers);
    else {
      const cells =
        ring <= NEAR_RINGS
          ? (this.nearRings[ring] ??= this.rings.get(this.row, ring))
          : this.rings.get(this.row, ring);
      // A ring past the far side of the globe has no cells.
      if (cells.cells.length === 0) this.sendFar(col, movers);
      else this.settler.settle(this.row, col, cells, movers);
    }
  }

  private sendFar(col: number, movers: number): void {
    const lost = binomial(this.random, movers, this.plan.farMoves.loss);
    this.settler.lost += lost;
    if (this.farMoversSettle) this.farMovers += movers - lost;
    else this.arrivals.add(this.rowStart + col, movers - lost);
  }
}
