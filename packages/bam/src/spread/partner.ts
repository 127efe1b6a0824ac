import type { Grid } from "@vagile/core";
import { emptyBits, firstCellOf, lowestBit, type Bits } from "./bit-map.js";

/** How a host answers to being fed on, in steps. */
export interface Defence {
  readonly toxicAfter: number;
  readonly recoverAfter: number;
}

function counters({ width, height }: Grid, limit: number) {
  return limit < 256 ? new Uint8Array(width * height) : new Uint32Array(width * height);
}

/** A host that turns toxic where it has been fed on for long enough, and later recovers. */
export class Host {
  /** The cells that turn toxic in this step, and so lose their occupants. */
  readonly turning: Bits;
  private readonly toxic: Bits;
  private readonly usable: Bits;
  private readonly fed: Uint8Array | Uint32Array;
  private readonly rested: Uint8Array | Uint32Array;

  constructor(
    private readonly grid: Grid,
    private readonly defence: Defence,
  ) {
    this.turning = emptyBits(grid);
    this.toxic = emptyBits(grid);
    this.usable = emptyBits(grid);
    this.fed = counters(grid, defence.toxicAfter);
    this.rested = counters(grid, defence.recoverAfter);
  }

  /** The suitable cells that are not toxic now. The next call overwrites the answer. */
  usableOf(suitable: Bits): Bits {
    const { usable, toxic } = this;
    for (let at = 0; at < usable.length; at++) usable[at] = suitable[at] & ~toxic[at];
    return usable;
  }

  /** Lets the occupants feed for a step, and the toxic cells rest. */
  feed(occupied: Bits): void {
    const { turning, toxic, fed, rested, defence } = this;
    for (let at = 0; at < occupied.length; at++) {
      turning[at] = this.tick(fed, at, occupied[at], defence.toxicAfter);
      toxic[at] |= turning[at];
      toxic[at] &= ~this.tick(rested, at, toxic[at], defence.recoverAfter);
    }
  }

  /** Counts a step on the cells of a word. Gives those that reach the limit, which start again. */
  private tick(counts: Uint8Array | Uint32Array, at: number, word: number, limit: number): number {
    if (word === 0) return 0;
    const first = firstCellOf(this.grid, at);
    let due = 0;
    for (let rest = word; rest !== 0; rest &= rest - 1) {
      const cell = first + lowestBit(rest);
      if (++counts[cell] < limit) continue;
      counts[cell] = 0;
      due |= rest & -rest;
    }
    return due;
  }
}
