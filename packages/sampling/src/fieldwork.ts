import { cellAt, cellCenter, InputError } from "@vagile/core";
import type { Band, Draws, Grid, RunControl, Visit } from "@vagile/core";
import { createCheckpoint, describeCell, isRecord, quote } from "@vagile/core/internal";
import { blame, startDesign, type Plan } from "./plan.js";
import { drawsFor, type SurveySeed } from "./streams.js";

/** One species counted at one place and step. */
export interface Observation {
  /** The cell, row by row from 0 at the top left; null off the map. */
  readonly id: number | null;
  readonly x: number;
  readonly y: number;
  readonly species: string;
  readonly time: number;
  /** Null off the map and on cells without data. */
  readonly n: number | null;
  /** Only from a design with observers. Labels start again at each site. */
  readonly observer?: string;
}

type CountsOf = (species: number) => Band | Promise<Band>;
type Stop = Exclude<Visit, number> & Pick<Observation, "id">;

/** A survey under way. */
export interface Fieldwork {
  /** Takes the true counts of each step in turn, and passes over those not to be surveyed. */
  observe(time: number, countsOf: CountsOf): Promise<void>;
  /** Steps that were never reached, because everyone had died, read 0. */
  finish(): Promise<void>;
}

const ROWS_PER_BATCH = 4096;

function locate(grid: Grid, visit: Visit): Stop {
  const cells = grid.width * grid.height;
  if (typeof visit === "number") {
    if (Number.isInteger(visit) && visit >= 0 && visit < cells) {
      const { x, y } = cellCenter(grid, visit);
      return { id: visit, x, y };
    }
  } else if (isRecord(visit) && Number.isFinite(visit.x) && Number.isFinite(visit.y)) {
    const { x, y, observer, rank } = visit;
    return { id: cellAt(grid, x, y) ?? null, x, y, observer, rank };
  }
  throw new InputError(
    `a visit must be a cell from 0 to ${cells - 1}, or { x, y }, got ${quote(visit)}.`,
  );
}

/** The number written down for a cell. Without `counts`, nobody is left. */
function countAt(plan: Plan, cell: number | null, counts: Band | undefined, random: Draws) {
  if (cell === null || !plan.valid[cell]) return null;
  const n = counts ? counts[cell] : 0;
  if (Number.isNaN(n)) return null;
  if (!plan.error) return n;
  try {
    const seen = plan.error(n, random);
    if (Number.isNaN(seen)) return null;
    if (Number.isFinite(seen)) return seen;
    throw new InputError(`it must give a finite number, got ${quote(seen)}.`);
  } catch (cause) {
    throw blame(`${plan.prefix}error`, cause, `, for n = ${n} at ${describeCell(plan.grid, cell)}`);
  }
}

/** Starts a survey whose rows go to `write` in batches. */
export function startFieldwork(
  plan: Plan,
  control: SurveySeed & Pick<RunControl, "signal">,
  write: (rows: readonly Observation[]) => void | Promise<void>,
): Fieldwork {
  const { grid, design, species, times, prefix } = plan;
  const checkpoint = createCheckpoint({ signal: control.signal });
  const surveyed = design.perSpecies ? species : species.slice(0, 1);
  const schedules = surveyed.map((_, index) => startDesign(plan, control, index));
  const ranked = species.map((): { rank: number; row: Observation }[] => []);
  let batch: Observation[] = [];
  let stepsDone = 0;

  async function flush() {
    await write(batch);
    batch = [];
    await checkpoint("surveying", stepsDone, times.length);
  }

  function stopsOf(index: number, time: number): Stop[] {
    try {
      const visits = schedules[index](time, drawsFor(control, "visits", index, time));
      return [...visits].map((visit) => locate(grid, visit));
    } catch (cause) {
      throw blame(`${prefix}design`, cause, `, at step ${time}`);
    }
  }

  async function surveyNextStep(countsOf?: CountsOf) {
    const time = times[stepsDone++];
    let stops: Stop[] = [];
    for (const [index, name] of species.entries()) {
      if (index < schedules.length) stops = stopsOf(index, time);
      if (stops.length === 0) continue;
      const counts = await countsOf?.(index);
      const random = drawsFor(control, "error", index, time);
      for (const { id, x, y, observer, rank } of stops) {
        const seen = { id, x, y, species: name, time, n: countAt(plan, id, counts, random) };
        const row = design.hasObservers ? { ...seen, observer } : seen;
        if (rank !== undefined) ranked[index].push({ rank, row });
        else if (batch.push(row) === ROWS_PER_BATCH) await flush();
      }
    }
  }

  return {
    async observe(time, countsOf) {
      if (time === times[stepsDone]) await surveyNextStep(countsOf);
    },
    async finish() {
      while (stepsDone < times.length) await surveyNextStep();
      for (const held of ranked) {
        for (const { row } of held.sort((a, b) => a.rank - b.rank)) {
          if (batch.push(row) === ROWS_PER_BATCH) await flush();
        }
      }
      await flush();
    },
  };
}
