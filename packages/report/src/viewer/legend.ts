import type { ColorScale, Swatch, Tick } from "@vagile/plot/colors";
import { contextOf, element } from "./dom.js";

const MOST_SWATCHES = 24;
/** About how many characters fit along the bar on a phone. */
const BAR_CHARACTERS = 30;

export function legendOf(colors: ColorScale, unit?: string): HTMLElement[] {
  const { ramp, swatches, note } = colors;
  // The last is no-data, if there is any.
  const shown = swatches.filter((_, at) => at < MOST_SWATCHES || at === swatches.length - 1);
  const rest = swatches.length - shown.length;
  return [
    ...(ramp.length > 0 ? [barOf(colors, unit)] : []),
    ...shown.map(swatchOf),
    ...(rest > 0 ? [element("span", {}, `and ${rest} more`)] : []),
    ...(note ? [element("span", {}, note)] : []),
  ];
}

function swatchOf({ color, label }: Swatch): HTMLElement {
  const box = element("i");
  box.style.backgroundColor = color;
  return element("span", { class: "vagile-swatch" }, box, label);
}

function withoutOverlap(ticks: readonly Tick[]): Tick[] {
  let taken = -Infinity;
  return ticks.filter(({ position, label }) => {
    const reach = (label.length + 1) / 2 / BAR_CHARACTERS;
    if (position - reach < taken) return false;
    taken = position + reach;
    return true;
  });
}

function barOf({ ramp, ticks }: ColorScale, unit = ""): HTMLElement {
  const bar = element("canvas", { width: String(ramp.length), height: "1" });
  const context = contextOf(bar);
  for (const [step, color] of ramp.entries()) {
    context.fillStyle = color;
    context.fillRect(step, 0, 1, 1);
  }
  const labels = withoutOverlap(ticks).map(({ position, label }) => {
    const tick = element("span", {}, label);
    tick.style.left = `${100 * position}%`;
    return tick;
  });
  const axis = element("div", { class: "vagile-ticks" }, ...labels);
  return element("div", { class: "vagile-ramp" }, unit, bar, axis);
}
