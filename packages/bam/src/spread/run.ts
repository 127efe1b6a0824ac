import type { Band } from "@vagile/core";
import { Random } from "@vagile/random";
import { countCells, listCells, lowestBit, toBand, wordsPerRow, type Bits } from "./bit-map.js";
import { Front } from "./front.js";
import { Host } from "./partner.js";
import type { Period, SpreadPlan } from "./plan.js";
import { Range } from "./range.js";
import { Reach, type Box } from "./reach.js";

/** What tells one run of a plan from another. */
export interface RunSettings {
  readonly seed: number;
  readonly replicate: number;
  /** Gives each member of a community its own draws. */
  readonly species?: number;
  /** From `createArrival`. The run writes into it the step at which each cell is first occupied. */
  readonly arrival?: Band;
}

/** A map of first arrival on which no cell has been reached. */
export function createArrival({ grid, steps }: SpreadPlan): Band {
  const Steps = steps > 2 ** 24 ? Float64Array : Float32Array;
  return new Steps(grid.width * grid.height).fill(NaN);
}

export const bandName = (step: number) => `t_${step}`;

/** One species spreading, a step at a time. It starts in state 0. */
export class SpreadRun {
  private readonly range: Range;
  private readonly reach: Reach;
  private readonly front: Front;
  private readonly host?: Host;
  private readonly random = new Random(0);
  private readonly reached: Bits;
  private periodIndex = 0;
  private stepsInPeriod = 0;
  private atRest = false;

  constructor(
    private readonly plan: SpreadPlan,
    private readonly settings: RunSettings,
  ) {
    const { grid, start, wrap, defence } = plan;
    this.range = new Range(grid, start, settings.arrival);
    this.reach = new Reach(grid, wrap);
    this.front = new Front(grid);
    this.host = defence && new Host(grid, defence);
    this.reached = new Int32Array(wordsPerRow(grid));
  }

  /** The number of steps taken. */
  get time(): number {
    return this.range.time;
  }

  /** The number of occupied cells. */
  get count(): number {
    return this.range.count;
  }

  /** The occupied cells. Each step changes them in place. */
  get bits(): Bits {
    return this.range.bits;
  }

  /** The number of cells that are suitable, hold the partner if there is one, and are not toxic. */
  get usableCount(): number {
    const { suitable, suitableCount } = this.plan.periods[this.periodIndex];
    return this.host ? countCells(this.host.usableOf(suitable)) : suitableCount;
  }

  /** The occupied cells, in rising order. */
  cells(): Int32Array {
    return listCells(this.plan.grid, this.bits);
  }

  /** The state as 1, 0 and no-data. `into` is an earlier answer, to be used again. */
  toBand(into?: Float32Array): Float32Array {
    return toBand(this.plan.grid, this.plan.valid, this.bits, into);
  }

  /** Takes one step. It may be called `plan.steps` times. */
  advance(): void {
    const { plan, range, host } = this;
    const period = this.enterStep();
    const usable = host?.usableOf(period.suitable) ?? period.suitable;
    const sending = plan.filter === "arrivals" ? plan.valid : usable;
    const open = plan.filter === "sources" ? plan.valid : usable;
    // After a period's first step, such a range has shed all the cells it ever will.
    const onlyGrows =
      plan.stay && plan.filter !== "sources" && !plan.random && !host && this.stepsInPeriod > 2;
    const byFront =
      onlyGrows && !this.atRest && this.front.take(range, sending, period.radius, plan.wrap);
    host?.feed(range.bits);
    range.beginStep();
    if (this.atRest || range.count === 0) return;
    let drew = false;
    if (byFront) this.front.advance(range, open, period.radius);
    else drew = this.sweep(period, sending, open);
    this.atRest = range.changeCount === 0 && !drew && !host;
  }

  private enterStep(): Period {
    const { periods } = this.plan;
    while (this.stepsInPeriod === periods[this.periodIndex].steps) {
      this.periodIndex++;
      this.stepsInPeriod = 0;
      this.atRest = false;
    }
    this.stepsInPeriod++;
    return periods[this.periodIndex];
  }

  /** Steps every cell in reach of the range. Tells whether any was left to chance. */
  private sweep(period: Period, sending: Bits, open: Bits): boolean {
    const box = this.reach.send(this.bits, sending, this.range.box, period.radius);
    let drew = false;
    for (let row = box.top; row <= box.bottom; row++) {
      if (this.stepRow(row, box, period, sending, open)) drew = true;
    }
    return drew;
  }

  private stepRow(row: number, box: Box, period: Period, sending: Bits, open: Bits): boolean {
    const { plan, range, reached, bits } = this;
    const { random } = plan;
    const turning = this.host?.turning;
    const staying = plan.stay ? -1 : 0;
    this.reach.readRow(row, box, reached);
    let drew = false;
    for (let word = box.left, at = row * reached.length + word; word <= box.right; word++, at++) {
      const allowed = turning ? open[at] & ~turning[at] : open[at];
      const kept = bits[at] & sending[at] & staying & allowed;
      let arrivals = reached[word] & allowed & ~kept;
      if (random && period.weights) arrivals &= period.suitable[at];
      if (random && arrivals !== 0) {
        if (!drew) this.startDraws(row);
        drew = true;
        arrivals = this.thin(arrivals, row * plan.grid.width + 32 * word, period.weights);
      }
      if ((kept | arrivals) !== bits[at]) range.set(at, kept | arrivals);
    }
    return drew;
  }

  private startDraws(row: number): void {
    const { seed, replicate, species = 0 } = this.settings;
    this.random.reset(seed, replicate, species, this.time, row);
  }

  private thin(word: number, firstCell: number, weights?: Band): number {
    const { probability } = this.plan;
    let kept = 0;
    for (let rest = word; rest !== 0; rest &= rest - 1) {
      const chance = weights ? probability * weights[firstCell + lowestBit(rest)] : probability;
      if (this.random.uint32() < chance * 2 ** 32) kept |= rest & -rest;
    }
    return kept;
  }
}
