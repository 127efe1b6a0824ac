const SPILL_SIZE = 1 << 15;
/** Rows beside a stripe that take nearly all who leave it. */
const MARGIN_ROWS = 8;

/**
 * Adds settlers to a map that other threads also add to. Each thread gathers them privately and
 * hands them over under a lock. Sums of whole numbers are exact, so the order cannot show.
 */
export class Arrivals {
  private counts: Float64Array = new Float64Array(0);
  private window: Float64Array = this.counts;
  private windowStart = 0;
  private windowSize = 0;
  private privateWindow = new Float64Array(0);
  private readonly spill = new Float64Array(2 * SPILL_SIZE);
  private spilled = 0;
  private lock?: Int32Array;

  /** Starts on a stripe of rows. Without a lock this thread is alone, and writes to the map. */
  open(counts: Float64Array, width: number, firstRow: number, endRow: number, lock?: Int32Array) {
    this.counts = counts;
    this.lock = lock;
    this.windowStart = lock ? Math.max(0, (firstRow - MARGIN_ROWS) * width) : 0;
    const end = lock ? Math.min(counts.length, (endRow + MARGIN_ROWS) * width) : counts.length;
    this.windowSize = end - this.windowStart;
    if (lock && this.privateWindow.length < this.windowSize) {
      this.privateWindow = new Float64Array(this.windowSize);
    }
    this.window = lock ? this.privateWindow : counts;
  }

  add(cell: number, settlers: number): void {
    const at = cell - this.windowStart;
    if (at >= 0 && at < this.windowSize) this.window[at] += settlers;
    else this.addOutside(cell, settlers);
  }

  close(): void {
    this.handOver(this.windowSize);
  }

  private addOutside(cell: number, settlers: number): void {
    this.spill[this.spilled++] = cell;
    this.spill[this.spilled++] = settlers;
    if (this.spilled === this.spill.length) this.handOver(0);
  }

  private handOver(windowCells: number): void {
    const { lock, counts, window, windowStart, spill } = this;
    if (!lock) return;
    while (Atomics.compareExchange(lock, 0, 0, 1) !== 0) Atomics.wait(lock, 0, 1);
    for (let at = 0; at < windowCells; at++) counts[windowStart + at] += window[at];
    for (let at = 0; at < this.spilled; at += 2) counts[spill[at]] += spill[at + 1];
    Atomics.store(lock, 0, 0);
    Atomics.notify(lock, 0, 1);
    window.fill(0, 0, windowCells);
    this.spilled = 0;
  }
}
