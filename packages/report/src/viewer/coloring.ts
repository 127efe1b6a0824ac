import type { Band } from "@vagile/core";
import { createColorScale, type ColorScale, type ValueSummary } from "@vagile/plot/colors";
import { contextOf } from "./dom.js";
import type { ViewerMap } from "./types.js";

/** More would spend the colours on the faint edge of a spreading cloud. */
const LOG_DECADES = 5;

export const allowsLog = ({ scale }: ViewerMap, { min = 0, max = 0 }: ValueSummary) =>
  scale !== "classes" && min >= 0 && max > 0;

export function colorsOf(map: ViewerMap, summary: ValueSummary): ColorScale {
  if (map.scale === "classes") return createColorScale(summary, { classes: map.classes ?? [] });
  const { min = 0, max = 0, minPositive = 0 } = summary;
  const isSigned = min < 0 && max > 0 && Math.min(-min, max) > Math.max(-min, max) / 10;
  const log = map.log === true && allowsLog(map, summary);
  const floor = Number(`1e${Math.floor(Math.log10(max)) - LOG_DECADES}`);
  const range = log && minPositive < floor ? ([floor, max] as const) : undefined;
  return createColorScale(summary, { log, range, scheme: isSigned ? "blue-red" : "viridis" });
}

/** Fills a canvas that has a pixel for each value. */
export function paint(picture: HTMLCanvasElement, values: Band, colors: ColorScale): void {
  const bytes = colors.palette.flatMap((color) =>
    [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)).concat(255),
  );
  const palette = new Uint32Array(Uint8Array.from(bytes).buffer);
  const image = new ImageData(picture.width, picture.height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let cell = 0; cell < pixels.length; cell++)
    pixels[cell] = palette[colors.indexOf(values[cell])];
  contextOf(picture).putImageData(image, 0, 0);
}
