import { formatValue } from "../colors/format-value.js";
import { summarizeValues } from "../colors/value-summary.js";
import { legendEntry } from "../svg/legend.js";
import { element, moved, paragraph, type Block } from "../svg/markup.js";

export const LARGEST_RADIUS = 13;
const SMALLEST_RADIUS = 2;

/** Dots whose area shows a value, and a legend of the smallest and the largest. */
export function createDotSizes(sizes: readonly number[], title: string, width: number) {
  const { min = 0, max = 0 } = summarizeValues(sizes);
  const radiusOf = (size: number) =>
    Math.max(SMALLEST_RADIUS, size > 0 ? LARGEST_RADIUS * Math.sqrt(size / max) : 0);
  const lowered = (block: Block) => ({
    ...block,
    markup: moved(block.markup, 0, LARGEST_RADIUS - 8),
    height: 2 * LARGEST_RADIUS,
  });
  const samples = [...new Set([min, max])].map((size) => {
    const r = radiusOf(size);
    const dot = element("circle", { cx: r, cy: 8, r, fill: "none", stroke: "currentColor" });
    return legendEntry(dot, 2 * r, formatValue(size, 3), width);
  });
  return { radiusOf, legend: [paragraph(`${title}:`, width), ...samples].map(lowered) };
}
