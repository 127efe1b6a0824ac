import {
  interpolateBlues,
  interpolateBrBG,
  interpolateCividis,
  interpolateGreens,
  interpolateMagma,
  interpolateOranges,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";
import type { ColorOptions, SchemeName } from "./types.js";

export const NO_DATA_COLOR = "#ffffff";
export const ZERO_COLOR = "#dedede";
/** The palette's entries before those of a ramp or of classes. */
export const RESERVED = [NO_DATA_COLOR, ZERO_COLOR];

/** Okabe and Ito's colours for colour-blind readers, then five of Paul Tol's. */
export const CLASS_COLORS = [
  ...["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"],
  ...["#332288", "#882255", "#999933", "#44aa99", "#aa4499"],
];

function dimMiddle(color: string, position: number): string {
  const factor = 0.9 + 0.2 * Math.abs(position - 0.5);
  return `rgb(${channelsOf(color)
    .map((channel) => Math.round(channel * factor))
    .join()})`;
}

// Ramps darken away from the grey of zero, and stop short of the white of no-data.
export const SCHEMES: Record<SchemeName, (position: number) => string> = {
  viridis: (t) => interpolateViridis(1 - t),
  magma: (t) => interpolateMagma(0.94 - 0.9 * t),
  cividis: (t) => interpolateCividis(1 - t),
  blues: (t) => interpolateBlues(0.25 + 0.75 * t),
  greens: (t) => interpolateGreens(0.2 + 0.8 * t),
  oranges: (t) => interpolateOranges(0.15 + 0.85 * t),
  "blue-red": (t) => dimMiddle(interpolateRdBu(1 - t), t),
  "brown-teal": (t) => dimMiddle(interpolateBrBG(t), t),
};

export const diverges = (scheme?: SchemeName) => scheme === "blue-red" || scheme === "brown-teal";

/** The red, green and blue of `#rrggbb` or `rgb(r, g, b)`. */
export function channelsOf(color: string): number[] {
  if (!color.startsWith("#")) return (color.match(/\d+/g) ?? []).map(Number);
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

export function sampleScheme({ scheme = "viridis", reverse }: ColorOptions, count: number) {
  return Array.from({ length: count }, (_, step) => {
    const position = count === 1 ? 0.5 : step / (count - 1);
    const channels = channelsOf(SCHEMES[scheme](reverse ? 1 - position : position));
    return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
  });
}
