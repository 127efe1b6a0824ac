import type { Band, RunControl } from "@vagile/core";
import { createCheckpoint, type Checkpoint } from "@vagile/core/internal";
import { availableThreads, startTeam, type Team } from "@vagile/core/internal/threads";
import { Random } from "@vagile/random";
import { fillsEmptyCells, growRow, weighRow, type Conditions } from "./cell-rules.js";
import { settleFarMovers, weighRows } from "./dispersal/far-moves.js";
import type { DispersalPlan } from "./dispersal/plan.js";
import type { Landscape } from "./landscape.js";
import { boxAround, Population, wholeMap, type Box } from "./population.js";
import { Purpose, type RunKeys } from "./streams.js";
import { StripeWork, type Task, type Workspace } from "./stripe-work.js";

/** Below this many occupied cells, a step is over before workers could help. */
const FEWEST_CELLS_TO_SHARE = 30_000;
const CELLS_BETWEEN_CHECKPOINTS = 1 << 18;

const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

/** Steps the populations of one run, which share its scratch memory and its workers. */
export class Engine {
  readonly populations: readonly Population[];
  private readonly space: Workspace;
  private readonly work: StripeWork;
  private readonly workers: number;
  private readonly checkpoint: Checkpoint;
  private readonly seedsItself: boolean[] = [];
  private team?: Team<Workspace | Task>;

  constructor(
    landscape: Landscape,
    species: readonly { readonly plan: DispersalPlan; readonly initial: Band }[],
    { seed, replicate, threads, signal }: RunKeys & RunControl,
  ) {
    const { grid, validCells } = landscape;
    const cells = grid.width * grid.height;
    const spareThreads = availableThreads(threads) - 1;
    this.workers = validCells >= FEWEST_CELLS_TO_SHARE ? spareThreads : 0;
    const memory = (bytes: number): ArrayBufferLike =>
      this.workers > 0 ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
    const floats = (length: number) => new Float64Array(memory(8 * length));
    const integers = (length: number) => new Int32Array(memory(4 * length));
    const valid = new Uint8Array(memory(cells));
    valid.set(landscape.valid);

    this.populations = species.map(({ initial }) => new Population(grid, floats(cells), initial));
    this.space = {
      seed,
      replicate,
      landscape: { ...landscape, valid },
      species: species.map(({ plan }, index) => ({ plan, counts: this.populations[index].counts })),
      grown: floats(cells),
      weights: floats(cells),
      spans: integers(2 * grid.height),
      lostByRow: floats(grid.height),
      farMoversByRow: floats(grid.height),
      nextStripe: integers(1),
      lock: integers(1),
    };
    this.work = new StripeWork(this.space);
    this.checkpoint = createCheckpoint({ signal });
  }

  /** Takes one species to `step`: growth, the Poisson draw, then dispersal. */
  async advance(species: number, step: number, conditions: Conditions): Promise<void> {
    const { space } = this;
    const { grid, validCells } = space.landscape;
    const population = this.populations[species];
    const { plan, counts } = space.species[species];
    const everywhere = (this.seedsItself[species] ||= fillsEmptyCells(conditions, step === 2));
    population.lost = 0;
    if (population.total === 0 && !everywhere) return;

    space.spans.set(
      everywhere ? population.spans.map((_, at) => (at % 2) * grid.width) : population.spans,
    );
    const box = this.boxInReach(plan);
    await this.forEachRow(box, (row) => {
      growRow(space, conditions, counts, row, everywhere ? 0 : 1);
    });

    const busyCells = everywhere ? validCells : population.occupied;
    const shared = this.workers > 0 && busyCells >= FEWEST_CELLS_TO_SHARE;
    const task: Task = {
      phase: "births",
      species,
      step,
      shared,
      heaviest: NaN,
      farMoversSettle: false,
    };
    if (!conditions.expected) await this.perform(task);
    task.heaviest = 0;
    await this.forEachRow(box, (row) => {
      task.heaviest = Math.max(task.heaviest, weighRow(space, conditions, box, row));
    });
    population.lost = await this.disperse(task);
    population.recount(box, conditions.when);
  }

  /** Whether a growth function can bring a species back from nothing. */
  get canReseed(): boolean {
    return this.seedsItself.includes(true);
  }

  async close(): Promise<void> {
    await this.team?.close();
  }

  /** Moves everyone who has grown, and gives the number lost. */
  private async disperse(task: Task): Promise<number> {
    const { seed, replicate, weights, lostByRow, farMoversByRow, species } = this.space;
    const { plan, counts } = species[task.species];
    const rowPulls = returnsFromAfar(plan) ? weighRows(plan.farMoves, weights) : undefined;
    lostByRow.fill(0);
    farMoversByRow.fill(0);
    task.phase = "moves";
    task.farMoversSettle = rowPulls !== undefined;
    await this.perform(task);
    if (rowPulls) {
      const random = new Random(seed, replicate, task.species, task.step, Purpose.farMoves);
      settleFarMovers(random, sum(farMoversByRow), plan.farMoves, rowPulls, weights, counts);
    }
    return sum(lostByRow);
  }

  /** A box around every cell that anyone can reach in this step. */
  private boxInReach(plan: DispersalPlan): Box {
    const { spans, landscape } = this.space;
    const { width, height, crs, cellWidth } = landscape.grid;
    const sources = boxAround(spans, 0, height);
    if (!sources || returnsFromAfar(plan)) return wholeMap(landscape.grid);
    const wraps = plan.edges.redirects || (crs?.lonLat === true && width * cellWidth > 180);
    const clip = (first: number, end: number, size: number) =>
      wraps && (first < 0 || end > size) ? [0, size] : [Math.max(0, first), Math.min(size, end)];
    const { rows, cols } = plan.reach;
    const [firstRow, endRow] = clip(sources.firstRow - rows, sources.endRow + rows, height);
    const [firstCol, endCol] = clip(sources.firstCol - cols, sources.endCol + cols, width);
    return { firstRow, endRow, firstCol, endCol };
  }

  private async forEachRow({ firstRow, endRow }: Box, visit: (row: number) => void) {
    const rowsAtOnce = Math.ceil(CELLS_BETWEEN_CHECKPOINTS / this.space.landscape.grid.width);
    for (let row = firstRow; row < endRow; row++) {
      visit(row);
      if ((row + 1) % rowsAtOnce === 0) await this.checkpoint("simulating", row, endRow);
    }
  }

  private async perform(task: Task): Promise<void> {
    Atomics.store(this.space.nextStripe, 0, 0);
    if (task.shared && !this.team) {
      this.team = startTeam(new URL("./single-species.worker.js", import.meta.url), this.workers);
      void this.team.run(this.space);
    }
    const helped = task.shared ? this.team?.run(task) : undefined;
    while (this.work.takeStripe(task)) await this.checkpoint("simulating", 0, 1);
    await helped;
  }
}

function returnsFromAfar({ chances, farMoves }: DispersalPlan): boolean {
  return chances.upTo[chances.lastRing] < 1 && farMoves.returns;
}
