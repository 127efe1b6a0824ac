import type { Band } from "@vagile/core";
import type { ValueSummary } from "@vagile/plot/colors";

const MOST_SAMPLES = 4096;

/** Some of the values that are neither zero nor no-data, and the share of cells that they fill. */
export function glanceAt(values: Band) {
  const interval = Math.ceil(values.length / MOST_SAMPLES) | 1;
  const sample: number[] = [];
  let filled = 0;
  for (let cell = 0; cell < values.length; cell++) {
    if (values[cell] && filled++ % interval === 0) sample.push(values[cell]);
  }
  return { filled, median: sample.sort((a, b) => a - b).at(sample.length >> 1) ?? 0 };
}

export type Glance = ReturnType<typeof glanceAt>;

/** The last step, unless next to nothing is left by then: then the last that still shows much. */
export function openingStep(glances: readonly Glance[]): number {
  const most = Math.max(...glances.map(({ filled }) => filled));
  const last = glances.length - 1;
  if (glances[last].filled >= most / 10) return last;
  return glances.findLastIndex(({ filled }) => filled >= most / 2);
}

/** On a linear scale, most cells of such a map would have one colour. */
export const needsLog = ({ median }: Glance, { min = 0, max = 0 }: ValueSummary) =>
  min >= 0 && median > 0 && median < max / 50;
