import type { ColorScale, Swatch } from "../colors/types.js";
import {
  element,
  label,
  line,
  LINE_HEIGHT,
  moved,
  paragraph,
  shorten,
  stack,
  textWidth,
  type Block,
} from "./markup.js";

const BAR_WIDTH = 14;
const MOST_SWATCHES = 24;
const OUTLINE = { stroke: "#777777", "stroke-width": 0.5 };

/** A sign at the left of a line of text. */
export function legendEntry(sign: string, signWidth: number, text: string, width: number): Block {
  const words = paragraph(text, width - signWidth - 6);
  return {
    markup: sign + moved(words.markup, signWidth + 6, 0),
    width: signWidth + 6 + words.width,
    height: words.height > LINE_HEIGHT ? words.height + 6 : LINE_HEIGHT,
  };
}

export function swatchEntries(swatches: readonly Swatch[], width: number): Block[] {
  const entries = swatches.slice(0, MOST_SWATCHES).map(({ color, label: text }) => {
    const box = element("rect", { y: 2, width: BAR_WIDTH, height: 12, fill: color, ...OUTLINE });
    return legendEntry(box, BAR_WIDTH, shorten(text, 3 * width), width);
  });
  const rest = swatches.length - entries.length;
  return rest > 0 ? [...entries, paragraph(`and ${rest} more`, width)] : entries;
}

/** Entries side by side, in as many rows as they need. */
export function legendRows(entries: readonly Block[], width: number): Block {
  let [markup, x, y, height] = ["", 0, 0, 0];
  for (const entry of entries) {
    if (x > 0 && x + entry.width > width) [x, y] = [0, height];
    markup += moved(entry.markup, x, y);
    x += entry.width + 14;
    height = Math.max(height, y + entry.height);
  }
  return { markup, width, height };
}

function colorBar({ ramp, ticks }: ColorScale, length: number): Block {
  if (ramp.length === 0) return { markup: "", width: 0, height: 0 };
  const height = Math.max(length, 14 * ticks.length);
  // Each step runs to the foot of the bar, under the lower ones, so that no seam shows.
  const steps = ramp.map((fill, step) => {
    const top = height * (1 - (step + 1) / ramp.length);
    return element("rect", { y: top, width: BAR_WIDTH, height: height - top, fill });
  });
  const marks = ticks.map((tick) => {
    const y = height * (1 - tick.position);
    return line(BAR_WIDTH, y, BAR_WIDTH + 4, y) + label(tick.label, BAR_WIDTH + 7, y + 4);
  });
  const outline = element("rect", { width: BAR_WIDTH, height, fill: "none", ...OUTLINE });
  return {
    markup: moved([...steps.reverse(), outline, ...marks].join(""), 0, 6),
    width: BAR_WIDTH + 7 + Math.max(0, ...ticks.map((tick) => textWidth(tick.label))),
    height: height + 12,
  };
}

/** A map's legend, as a column no wider than `width`. */
export function legendColumn(
  scale: ColorScale,
  unit: string | undefined,
  width: number,
  barLength: number,
): Block {
  const swatches = stack(swatchEntries(scale.swatches, width), 0);
  const note = paragraph(scale.note, Math.min(width, 110), 11);
  return stack(
    [paragraph(unit, Math.min(width, 110)), colorBar(scale, barLength), swatches, note],
    6,
  );
}
