import type { ScaleOptions } from "@observablehq/plot";
import { scaleLinear } from "d3-scale";
import { formatTick, linearTicks, logTicks } from "../colors/ticks.js";
import { summarizeValues } from "../colors/value-summary.js";

/** How an axis is stretched. Its ticks keep the data's own units. `log1p` is log(1 + value). */
export type Transform = "linear" | "log" | "log1p" | "sqrt";

export const TRANSFORMS = ["linear", "log", "log1p", "sqrt"] as const;
const SCALE_TYPES = { linear: "linear", log: "log", log1p: "symlog", sqrt: "sqrt" } as const;

export interface Axis {
  readonly title: string;
  readonly labels: readonly string[];
  readonly domain: readonly [number, number];
  readonly scale: ScaleOptions;
}

interface AxisOptions {
  readonly title: string;
  /** About how many ticks fit. */
  readonly count: number;
  readonly transform?: Transform;
  readonly range?: readonly [number, number];
  /** Reaches from zero to a round number, as befits amounts. */
  readonly fromZero?: boolean;
}

function domainOf(values: readonly number[], options: AxisOptions): [number, number] {
  const { min = 0, max = 1, minPositive = 1 } = summarizeValues(values);
  if (options.transform === "log") {
    return max > minPositive ? [minPositive, max] : [minPositive / 2, minPositive * 2];
  }
  if (!options.fromZero) return min < max ? [min, max] : [min - 1, max + 1];
  const ends = [Math.min(0, min), min === 0 && max === 0 ? 1 : Math.max(0, max)];
  const [low, high] = scaleLinear(ends, [0, 1]).nice(options.count).domain();
  return [low, high];
}

export function createAxis(values: readonly number[], options: AxisOptions): Axis {
  const { transform = "linear", count } = options;
  const domain = options.range ?? domainOf(values, options);
  const [low, high] = domain;
  const whole = values.every((value) => Number.isNaN(value) || Number.isInteger(value));
  let ticks = linearTicks(low, high, count, whole);
  if (transform === "log") ticks = logTicks(low, high, count);
  if (transform === "log1p" && low >= 0 && high > 10) {
    ticks = [...(low === 0 ? [0] : []), ...logTicks(Math.max(1, low), high, count)];
  }
  return {
    title: transform === "linear" ? options.title : `${options.title} (${transform} scale)`,
    labels: ticks.map(formatTick),
    domain,
    scale: { type: SCALE_TYPES[transform], domain, ticks, tickFormat: formatTick, label: null },
  };
}
