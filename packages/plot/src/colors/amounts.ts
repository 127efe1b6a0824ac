import { InputError } from "@vagile/core";
import { scaleLinear } from "d3-scale";
import { formatValue } from "./format-value.js";
import { diverges, RESERVED, sampleScheme, ZERO_COLOR } from "./schemes.js";
import { formatTick, linearTicks, logTicks } from "./ticks.js";
import type { ColorOptions, ColorScale, Tick } from "./types.js";
import type { ValueSummary } from "./value-summary.js";

/** Leaves a GIF room for the greys of its text. */
const RAMP_STEPS = 192;
/** Probabilities trail off to 1e-300, which would leave one colour for all that matters. */
const MOST_DECADES = 12;

interface Bar {
  readonly low: number;
  readonly high: number;
  readonly steps: number;
  readonly ticks: readonly Tick[];
  readonly stepOf: (value: number) => number;
}

function endsOf(values: ValueSummary, { range, log, scheme }: ColorOptions) {
  const { min = 0, max = 1, minPositive = 1 } = values;
  if (log && min < 0 && !range) {
    throw new InputError(
      `A log scale cannot show the value ${min}. Use a linear scale, or a range above 0.`,
      { key: "log" },
    );
  }
  if (range) return range;
  if (log) {
    const low = Math.max(minPositive, max / 10 ** MOST_DECADES);
    return [low, max > low ? max : low * 10];
  }
  const reach = Math.max(-min, max) || 1;
  if (diverges(scheme)) return [-reach, reach];
  return min < max ? [min, max] : min < 0 ? [min, 0] : [0, reach];
}

function continuousBar(values: ValueSummary, options: ColorOptions): Bar {
  const [low, high] = endsOf(values, options);
  const stretch = options.log ? Math.log : (value: number) => value;
  const [start, span] = [stretch(low), stretch(high) - stretch(low)];
  const positionOf = (value: number) => (value <= low ? 0 : (stretch(value) - start) / span);
  const ticks = options.log ? logTicks(low, high, 6) : linearTicks(low, high, 5, values.whole);
  return {
    ...{ low, high, steps: RAMP_STEPS },
    ticks: ticks.map((tick) => ({ position: positionOf(tick), label: formatTick(tick) })),
    stepOf: (value) => Math.min(RAMP_STEPS - 1, Math.floor(positionOf(value) * RAMP_STEPS)),
  };
}

function edgesOf(values: ValueSummary, options: ColorOptions): readonly number[] {
  const { breaks = 6, log, range } = options;
  if (typeof breaks !== "number") return breaks;
  const [low, high] = endsOf(values, options);
  const ends = log || range ? [low, high] : scaleLinear([low, high], [0, 1]).nice(breaks).domain();
  const inner = log ? logTicks(low, high, breaks) : linearTicks(ends[0], ends[1], breaks);
  return [ends[0], ...inner.filter((edge) => edge > ends[0] && edge < ends[1]), ends[1]];
}

function intervalBar(values: ValueSummary, options: ColorOptions): Bar {
  const edges = edgesOf(values, options);
  const steps = edges.length - 1;
  const format = options.log ? formatValue : formatTick;
  return {
    ...{ low: edges[0], high: edges[steps], steps },
    ticks: edges.map((edge, step) => ({ position: step / steps, label: format(edge) })),
    stepOf(value) {
      let step = 0;
      while (step < steps - 1 && value >= edges[step + 1]) step++;
      return step;
    },
  };
}

/** Labels an end that values lie beyond, in place of the ticks near it. */
function markOpenEnds(bar: Bar, least: number, greatest: number): Tick[] {
  const ends = [
    ...(least < bar.low ? [{ position: 0, label: `≤ ${formatValue(bar.low)}` }] : []),
    ...(greatest > bar.high ? [{ position: 1, label: `≥ ${formatValue(bar.high)}` }] : []),
  ];
  const gap = Math.min(0.08, bar.steps === RAMP_STEPS ? 1 : 0.5 / bar.steps);
  const isClear = (tick: Tick) => ends.every((end) => Math.abs(end.position - tick.position) > gap);
  return [...bar.ticks.filter(isClear), ...ends].sort((a, b) => a.position - b.position);
}

/** A scale for amounts, smooth or in intervals. */
export function amountScale(values: ValueSummary, options: ColorOptions): ColorScale {
  const bar = (options.scale === "intervals" ? intervalBar : continuousBar)(values, options);
  const ramp = sampleScheme(options, bar.steps);
  const { min = bar.low, max = bar.high, minPositive = bar.low } = values;
  // Among signed values, zero is a value like any other and not an absence.
  const zeroApart = options.log === true || (min >= 0 && bar.low >= 0);
  return {
    palette: [...RESERVED, ...ramp],
    indexOf(value) {
      if (Number.isNaN(value)) return 0;
      return value === 0 && zeroApart ? 1 : RESERVED.length + bar.stepOf(value);
    },
    ramp,
    ticks: markOpenEnds(bar, zeroApart && min === 0 ? minPositive : min, max).map((tick) =>
      zeroApart && values.hasZero && tick.label === "0" ? { ...tick, label: "> 0" } : tick,
    ),
    swatches: zeroApart && values.hasZero ? [{ color: ZERO_COLOR, label: "0" }] : [],
    ...(values.hasInfinite && { note: "Infinite values take an end's colour" }),
  };
}
