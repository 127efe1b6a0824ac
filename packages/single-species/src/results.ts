import { InputError, type Raster } from "@vagile/core";
import { quote, validate } from "@vagile/core/internal";
import * as z from "zod";
import type { Simulation } from "./simulate.js";
import { statisticsOf, type Statistics } from "./statistics.js";

/** Where each wanted step lies among the recorded ones. */
export function findSteps(recorded: readonly number[], wanted: readonly number[], key = "times") {
  return wanted.map((time) => {
    const index = recorded.indexOf(time);
    if (index >= 0) return index;
    const held = recorded.length > 0 ? `Choose from ${quote(recorded)}` : "It holds none";
    throw new InputError(`${key}: the result has no map of step ${quote(time)}. ${held}.`, { key });
  });
}

const timesOption = () => z.array(z.int()).min(1).optional();

/**
 * Keeps the recorded steps from `from` on, or the listed `times` in the order given, and numbers
 * them from 1 again. The list wins when both are given.
 */
export function subset(
  result: Simulation,
  steps: { from?: number; times?: readonly number[] },
): Simulation {
  const { from, times } = validate(
    z.strictObject({ from: z.int().optional(), times: timesOption() }),
    steps,
  );
  let wanted = times;
  if (!wanted) {
    if (from === undefined) throw new InputError("subset needs from or times. Give one of them.");
    wanted = result.times.slice(findSteps(result.times, [from], "from")[0]);
  }
  return {
    ...result,
    abundance: findSteps(result.times, wanted).map((index) => result.abundance[index]),
    simulatedTime: wanted.length,
    times: wanted.map((_, index) => index + 1),
    series: wanted.map((time, index) => ({ ...result.series[time - 1], time: index + 1 })),
  };
}

/** The maps of the listed steps, by default the last, as bands named `t_<step>`. */
export function toRaster(result: Simulation, options: { times?: readonly number[] } = {}): Raster {
  const { times = [result.times.at(-1) ?? 1] } = validate(
    z.strictObject({ times: timesOption() }),
    options,
  );
  return {
    grid: result.grid,
    bands: findSteps(result.times, times).map((index) => result.abundance[index]),
    bandNames: times.map((time) => `t_${time}`),
  };
}

/** What {@link summarize} gives. */
export interface SimulationSummary {
  readonly simulatedTime: number;
  readonly extinct: boolean;
  /** Over all valid cells and recorded steps. */
  readonly abundance: Statistics;
  /** The mean per valid cell at each recorded step. */
  readonly means: readonly number[];
}

/** Sums up a result. */
export function summarize({
  simulatedTime,
  extinct,
  abundance,
  times,
  series,
}: Simulation): SimulationSummary {
  const validCells = abundance.at(0)?.filter((count) => !Number.isNaN(count)).length ?? NaN;
  const means = times.map((time) => series[time - 1].total / validCells);
  return { simulatedTime, extinct, abundance: statisticsOf(abundance), means };
}
