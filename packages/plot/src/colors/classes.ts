import type { OutputClass } from "@vagile/core";
import { CLASS_COLORS, RESERVED, ZERO_COLOR } from "./schemes.js";
import { formatTick } from "./ticks.js";
import type { ColorScale } from "./types.js";
import type { ValueSummary } from "./value-summary.js";

const MOST_CLASSES = 180;

/** Those declared, and any other value that occurs, so that no colour goes unexplained. */
function listClasses(values: ValueSummary, declared: readonly OutputClass[]): OutputClass[] {
  const others = (values.distinct ?? (values.hasZero ? [0] : [])).filter((value) =>
    declared.every((known) => known.value !== value),
  );
  const fits = others.filter((value) => value !== 0).length <= CLASS_COLORS.length;
  const listed = others.filter((value) => fits || value === 0);
  return [...declared, ...listed.map((value) => ({ value, label: formatTick(value) }))];
}

/** A scale for labels. Those too many to list, such as cluster numbers, take turns at the colours. */
export function classScale(values: ValueSummary, declared: readonly OutputClass[]): ColorScale {
  const classes = listClasses(values, declared);
  const turns = CLASS_COLORS.length;
  let used = 0;
  const swatches = classes.map(({ value, label, color }) => ({
    label,
    color: color?.toLowerCase() ?? (value === 0 ? ZERO_COLOR : CLASS_COLORS[used++ % turns]),
  }));
  const palette = [...RESERVED, ...CLASS_COLORS, ...swatches.map(({ color }) => color)];
  const entries = new Map(classes.map(({ value }, at) => [value, RESERVED.length + turns + at]));
  const allListed = values.distinct?.every((value) => entries.has(value)) ?? false;
  return {
    palette: palette.slice(0, RESERVED.length + turns + MOST_CLASSES),
    indexOf(value) {
      if (!Number.isFinite(value)) return 0;
      const entry = entries.get(value) ?? Infinity;
      if (entry < RESERVED.length + turns + MOST_CLASSES) return entry;
      return value === 0 ? 1 : RESERVED.length + (Math.abs(Math.round(value) - 1) % turns);
    },
    ramp: [],
    ticks: [],
    swatches,
    ...((!allListed || used > turns) && {
      note: `Colours repeat among the values up to ${formatTick(values.max ?? 0)}`,
    }),
  };
}
