import type { Band, Grid } from "@vagile/core";
import { countBits, emptyBits, firstCellOf, paintWord, wordsPerRow, type Bits } from "./bit-map.js";
import type { Box } from "./reach.js";

/** The occupied cells. Its count, its box and the map of first arrival follow each change. */
export class Range {
  readonly bits: Bits;
  /** Holds every cell that has ever been occupied. */
  readonly box: Box;
  count = 0;
  time = 0;
  /** The words that changed in this step are the first `changeCount`; `gains` has their new cells. */
  readonly changes: Int32Array;
  readonly gains: Bits;
  changeCount = 0;
  private readonly changedAt: Int32Array;
  private readonly visited: Bits;
  private readonly words: number;

  constructor(
    private readonly grid: Grid,
    start: Bits,
    private readonly arrival?: Band,
  ) {
    this.words = wordsPerRow(grid);
    this.bits = emptyBits(grid);
    this.gains = emptyBits(grid);
    this.visited = emptyBits(grid);
    this.changes = new Int32Array(start.length);
    this.changedAt = new Int32Array(start.length).fill(-1);
    this.box = { top: grid.height, bottom: -1, left: this.words, right: -1 };
    for (let at = 0; at < start.length; at++) if (start[at] !== 0) this.set(at, start[at]);
  }

  beginStep(): void {
    this.time++;
    this.changeCount = 0;
  }

  /** Replaces a word by one that differs from it. */
  set(at: number, word: number): void {
    if (this.changedAt[at] !== this.time) {
      this.changedAt[at] = this.time;
      this.changes[this.changeCount++] = at;
      this.gains[at] = 0;
    }
    this.gains[at] |= word & ~this.bits[at];
    this.count += countBits(word) - countBits(this.bits[at]);
    this.bits[at] = word;
    const newcomers = word & ~this.visited[at];
    if (newcomers === 0) return;
    if (this.visited[at] === 0) this.widenBox(at);
    this.visited[at] |= newcomers;
    if (this.arrival) paintWord(this.arrival, firstCellOf(this.grid, at), newcomers, this.time);
  }

  private widenBox(at: number): void {
    const { box, words } = this;
    const row = Math.floor(at / words);
    box.top = Math.min(box.top, row);
    box.bottom = Math.max(box.bottom, row);
    box.left = Math.min(box.left, at % words);
    box.right = Math.max(box.right, at % words);
  }
}
