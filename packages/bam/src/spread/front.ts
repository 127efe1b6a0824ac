import type { Grid } from "@vagile/core";
import { highestBit, lowestBit, wordsPerRow, type Bits } from "./bit-map.js";
import type { Range } from "./range.js";
import { highBits, lowBits, smearDown, smearUp } from "./reach.js";

/** Roughly how many of the front's word visits cost as much as one word of a sweep of the box. */
const VISITS_PER_SWEPT_WORD = 4;

/**
 * Steps a range that only grows, from the cells it has just gained: the others have already sent
 * all they can. It saves sweeping the whole box where a narrow front crosses a large map.
 */
export class Front {
  private readonly words: number;
  /** Pairs of a word's position and its senders. */
  private senders = new Int32Array(0);
  private senderCount = 0;

  constructor(private readonly grid: Grid) {
    this.words = wordsPerRow(grid);
  }

  /** Takes the last step's gains as senders, unless a sweep is cheaper or the seam is in reach. */
  take(range: Range, sending: Bits, radius: number, wrap: boolean): boolean {
    const { box, changes, changeCount, gains } = range;
    const boxWords = (box.bottom - box.top + 1) * (box.right - box.left + 1);
    const visits = changeCount * (2 * radius + 1) * 2;
    if (radius > 32 || visits > VISITS_PER_SWEPT_WORD * boxWords) return false;
    if (this.senders.length < 2 * changeCount) this.senders = new Int32Array(4 * changeCount);
    for (let index = 0; index < changeCount; index++) {
      const at = changes[index];
      if (wrap && this.nearSeam(at % this.words, radius)) return false;
      this.senders[2 * index] = at;
      this.senders[2 * index + 1] = gains[at] & sending[at];
    }
    this.senderCount = changeCount;
    return true;
  }

  advance(range: Range, open: Bits, radius: number): void {
    const { words, senders } = this;
    for (let index = 0; index < this.senderCount; index++) {
      const at = senders[2 * index];
      const word = senders[2 * index + 1];
      if (word === 0) continue;
      const west = at % words > 0 ? highBits(radius - lowestBit(word)) : 0;
      const east = at % words < words - 1 ? lowBits(highestBit(word) + radius - 31) : 0;
      const here = word | smearUp(word, radius) | smearDown(word, radius);
      this.settle(range, open, at, here, radius);
      if (west !== 0) this.settle(range, open, at - 1, west, radius);
      if (east !== 0) this.settle(range, open, at + 1, east, radius);
    }
  }

  private nearSeam(word: number, radius: number): boolean {
    return word === 0 || 32 * (word + 1) + radius > this.grid.width;
  }

  /** Occupies the same columns in every row within the radius. */
  private settle(range: Range, open: Bits, centre: number, columns: number, radius: number): void {
    const { words } = this;
    const { bits } = range;
    const last = Math.min(centre + radius * words, bits.length - 1);
    for (let at = Math.max(centre - radius * words, centre % words); at <= last; at += words) {
      const gained = columns & open[at] & ~bits[at];
      if (gained !== 0) range.set(at, bits[at] | gained);
    }
  }
}
