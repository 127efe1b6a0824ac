import type { RunControl } from "@vagile/core";
import { createCheckpoint, sharedArray, toShared } from "@vagile/core/internal";
import { availableThreads } from "@vagile/core/internal/threads";
import type { GridLayout } from "@vagile/sparse";
import { startSteppingTeam } from "../stepping-team.js";
import { createBandKeeper, type Order } from "./band-keeper.js";
import type { Iteration, Moves } from "./request.js";
import { type BandPlan, paddedWidth, MARGIN, type StencilJob } from "./stencil-job.js";
import type { Stepper } from "./stepper.js";

const MOST_STEPS_IN_ROUND = 32;
/** A cell takes about 90 bytes, and a round's moving window of rows should stay in cache. */
const MOST_CELLS_IN_WINDOW = 64_000;
/** Far inside the 4 GB of one WebAssembly memory, and laid out soon enough to cancel between. */
const MOST_CELLS_IN_BAND = 2_000_000;
// With less than these, a thread does not repay its start and its messages.
const FEWEST_CELLS_FOR_THREAD = 20_000;
const FEWEST_UPDATES_FOR_THREAD = 30_000_000;

/** Cuts a map into bands for a run of so many steps. */
export function planBands(
  { width, height }: GridLayout,
  steps: number,
  wantedThreads?: number,
): BandPlan {
  const cells = paddedWidth(width) * height;
  const useful = Math.min(
    height,
    cells / FEWEST_CELLS_FOR_THREAD,
    (cells * steps) / FEWEST_UPDATES_FOR_THREAD,
  );
  const threads = Math.min(availableThreads(wantedThreads), atLeastOne(useful));
  const bands = Math.min(height, threads * Math.ceil(cells / threads / MOST_CELLS_IN_BAND));
  // Borrowed rows are stepped twice, so they are kept to a small share of a band.
  const depth = Math.min(MOST_STEPS_IN_ROUND, MOST_CELLS_IN_WINDOW / width, height / bands / 4);
  return { threads, bands, depth: atLeastOne(depth) };
}

const atLeastOne = (count: number) => Math.max(1, Math.floor(count));

/** Steps a chain on its own grid, in WebAssembly and on threads. */
export async function createStencilStepper(
  moves: Required<Moves>,
  iteration: Iteration,
  plan: BandPlan,
  { signal }: RunControl = {},
): Promise<Stepper> {
  const checkpoint = createCheckpoint({ signal });
  const team = startSteppingTeam(plan.threads - 1);
  const keepBands = createBandKeeper();
  const carryOut = async (order: Order) => {
    const others = team.run(order);
    keepBands(order, 0);
    await others;
  };
  try {
    const job = describeJob(moves, iteration, plan);
    for (let firstBand = 0; firstBand < plan.bands; firstBand += plan.threads) {
      await carryOut({ job, firstBand });
      await checkpoint("stepping", firstBand, plan.bands);
    }
    return {
      stride: plan.depth,
      advance: (steps, wanted) => carryOut({ steps, wanted }),
      read: () => job.x.slice(),
      close: () => team.close(),
    };
  } catch (error) {
    await team.close();
    throw error;
  }
}

function describeJob(
  { system, stay, stencil }: Required<Moves>,
  { direction, start, source, blocked = [] }: Iteration,
  plan: BandPlan,
): StencilJob {
  const { width, height, cells, wraps } = stencil;
  const share: typeof toShared = plan.threads > 1 ? toShared : (values) => values;
  const x = sharedArray(Float64Array, start.length);
  x.set(start);
  const isBlocked = sharedArray(Uint8Array, start.length);
  for (const state of blocked) isBlocked[state] = 1;
  return {
    ...plan,
    system: {
      rows: system.rows,
      cols: system.cols,
      rowStarts: share(system.rowStarts),
      colIndices: share(system.colIndices),
      values: share(system.values),
    },
    stay: share(stay),
    stencil: { width, height, wraps, cells: share(cells) },
    direction,
    source: source && share(source),
    canStay: hasPositive(stay),
    isBlocked,
    firstStates: findFirstStates(stencil),
    x,
    edges: sharedArray(
      Float64Array,
      4 * plan.bands * plan.depth * (paddedWidth(width) + 2 * MARGIN),
    ),
  };
}

function hasPositive(values: Float64Array): boolean {
  let index = 0;
  while (index < values.length && values[index] === 0) index++;
  return index < values.length;
}

function findFirstStates({ width, height, cells }: GridLayout): Int32Array {
  const firstStates = new Int32Array(height + 1);
  let state = 0;
  for (let row = 1; row <= height; row++) {
    while (state < cells.length && cells[state] < row * width) state++;
    firstStates[row] = state;
  }
  return firstStates;
}
