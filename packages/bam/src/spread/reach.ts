import type { Grid } from "@vagile/core";
import { emptyBits, highestBit, lowestBit, wordsPerRow, type Bits } from "./bit-map.js";

/** Rows and words of a bit map, both ends included. */
export interface Box {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** The bits from 1 to `radius` places above a set bit, within the word. */
export function smearUp(word: number, radius: number): number {
  if (radius >= 31) return -(word & -word) << 1;
  let smeared = word << 1;
  for (let done = 1; done < radius; done *= 2) smeared |= smeared << Math.min(done, radius - done);
  return smeared;
}

/** The bits from 1 to `radius` places below a set bit, within the word. */
export function smearDown(word: number, radius: number): number {
  if (radius >= 31) return word === 0 ? 0 : ~(-1 << highestBit(word));
  let smeared = word >>> 1;
  for (let done = 1; done < radius; done *= 2) smeared |= smeared >>> Math.min(done, radius - done);
  return smeared;
}

export const lowBits = (count: number) => (count >= 32 ? -1 : count > 0 ? ~(-1 << count) : 0);

export const highBits = (count: number) => ~lowBits(32 - count);

/**
 * Finds the cells within a radius of some other cell that sends, at a cost that does not depend on
 * the radius. Along a row, a sweep each way carries how far the last sender still reaches. Down the
 * columns, rows form blocks as tall as the radius, so that any run of that many rows is the end of
 * one block and the start of the next.
 */
export class Reach {
  private readonly words: number;
  /** Cells reached from their own row. */
  private readonly beside: Bits;
  /** Senders and the cells beside them, gathered from the top of each block, and from its foot. */
  private readonly fromTop: Bits;
  private readonly fromFoot: Bits;
  private readonly wrap: boolean;
  private top = 0;
  private bottom = 0;
  private radius = 1;

  constructor(
    private readonly grid: Grid,
    wrap: boolean,
  ) {
    this.wrap = wrap && grid.width > 1;
    this.words = wordsPerRow(grid);
    this.beside = emptyBits(grid);
    this.fromTop = emptyBits(grid);
    this.fromFoot = emptyBits(grid);
  }

  /** Takes the cells of both sets as senders; `box` holds them all. Gives the box they reach. */
  send(occupied: Bits, sending: Bits, box: Box, radius: number): Box {
    const { words, wrap, grid } = this;
    const margin = wrap ? words : Math.ceil(radius / 32);
    const left = Math.max(0, box.left - margin);
    const right = Math.min(words - 1, box.right + margin);
    // Any further, and a sender would come round the globe to itself.
    const along = wrap ? Math.min(radius, grid.width - 1) : radius;
    [this.top, this.bottom, this.radius] = [box.top, box.bottom, radius];
    for (let row = box.top; row <= box.bottom; row++) {
      this.sweepRow(occupied, sending, row * words + left, row * words + right, along);
    }
    this.gatherBlocks(left, right);
    const top = Math.max(0, box.top - radius);
    return { top, bottom: Math.min(grid.height - 1, box.bottom + radius), left, right };
  }

  /** Writes the reached cells of one row. They may include no-data, and bits past the last column. */
  readRow(row: number, { left, right }: Box, into: Bits): void {
    for (let word = left; word <= right; word++) into[word] = 0;
    if (row >= this.top && row <= this.bottom) this.addRow(this.beside, row, left, right, into);
    this.addRows(row - this.radius, row - 1, left, right, into);
    this.addRows(row + 1, row + this.radius, left, right, into);
  }

  private sweepRow(
    occupied: Bits,
    sending: Bits,
    first: number,
    last: number,
    radius: number,
  ): void {
    const { beside, fromFoot: senders } = this;
    let eastward = 0;
    for (let at = first; at <= last; at++) {
      const word = (senders[at] = occupied[at] & sending[at]);
      beside[at] = word === 0 ? lowBits(eastward) : lowBits(eastward) | smearUp(word, radius);
      eastward = word === 0 ? eastward - 32 : highestBit(word) + radius - 31;
    }
    let westward = 0;
    for (let at = last; at >= first; at--) {
      const word = senders[at];
      beside[at] |= word === 0 ? highBits(westward) : highBits(westward) | smearDown(word, radius);
      westward = word === 0 ? westward - 32 : radius - lowestBit(word);
    }
    if (this.wrap) this.crossSeam(first, last, eastward, westward);
  }

  /** What the sweeps still carry at one edge comes in at the other. */
  private crossSeam(first: number, last: number, eastward: number, westward: number): void {
    const padding = 32 * this.words - this.grid.width;
    const hasSender = this.fromFoot.subarray(first, last + 1).some(Boolean);
    if (!hasSender) return;
    for (let at = first, cells = eastward + padding; cells > 0; at++, cells -= 32) {
      this.beside[at] |= lowBits(cells);
    }
    for (let at = last, cells = westward + padding; cells > 0; at--, cells -= 32) {
      this.beside[at] |= highBits(cells);
    }
  }

  private gatherBlocks(left: number, right: number): void {
    const { words, top, bottom, radius } = this;
    for (let row = top; row <= bottom; row++) {
      this.gatherDown(row * words + left, row * words + right, (row - top) % radius === 0);
    }
    for (let row = bottom - 1; row >= top; row--) {
      if ((row + 1 - top) % radius !== 0) this.gatherUp(row * words + left, row * words + right);
    }
  }

  private gatherDown(first: number, last: number, opensBlock: boolean): void {
    const { words, beside, fromTop, fromFoot } = this;
    for (let at = first; at <= last; at++) {
      const word = (fromFoot[at] |= beside[at]);
      fromTop[at] = opensBlock ? word : word | fromTop[at - words];
    }
  }

  private gatherUp(first: number, last: number): void {
    const { words, fromFoot } = this;
    for (let at = first; at <= last; at++) fromFoot[at] |= fromFoot[at + words];
  }

  private addRows(from: number, to: number, left: number, right: number, into: Bits): void {
    const first = Math.max(from, this.top);
    const last = Math.min(to, this.bottom);
    if (first > last) return;
    const intoBlock = (first - this.top) % this.radius;
    if (intoBlock > 0) this.addRow(this.fromFoot, first, left, right, into);
    if (intoBlock === 0 || last >= first - intoBlock + this.radius) {
      this.addRow(this.fromTop, last, left, right, into);
    }
  }

  private addRow(bits: Bits, row: number, left: number, right: number, into: Bits): void {
    const start = row * this.words;
    for (let word = left; word <= right; word++) into[word] |= bits[start + word];
  }
}
