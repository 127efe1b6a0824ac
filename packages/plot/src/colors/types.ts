import type { OutputClass } from "@vagile/core";

/** Colour-blind-safe ramps. The last two diverge from 0; the others run from light to dark. */
export type SchemeName =
  "viridis" | "magma" | "cividis" | "blues" | "greens" | "oranges" | "blue-red" | "brown-teal";

/** How values become colours. */
export interface ColorOptions {
  /** By default `classes` if they are given, `intervals` if `breaks` are, and else `continuous`. */
  readonly scale?: "continuous" | "classes" | "intervals";
  /** Spaces the colours by the logarithm of the value. */
  readonly log?: boolean;
  /** The values at the two ends. Those beyond take the end's colour, and the legend says so. */
  readonly range?: readonly [number, number];
  /** The ramp, `viridis` by default. */
  readonly scheme?: SchemeName;
  /** Turns the ramp round. */
  readonly reverse?: boolean;
  /** About how many intervals to make, or their rising edges. Each holds its lower edge. */
  readonly breaks?: number | readonly number[];
  /** The labels and colours of classes, as a model declares them. */
  readonly classes?: readonly OutputClass[];
}

/** A labelled place on a legend's bar. */
export interface Tick {
  /** From 0 at the low end to 1 at the high end. */
  readonly position: number;
  /** The value there. */
  readonly label: string;
}

/** A legend's entry for one colour. */
export interface Swatch {
  /** Written as `#rrggbb`. */
  readonly color: string;
  /** What it stands for. */
  readonly label: string;
}

/** Colours for values, and the legend that explains them. */
export interface ColorScale {
  /** The lookup table of at most 194 `#rrggbb` colours. Entry 0 is no-data, and entry 1 is zero. */
  readonly palette: readonly string[];
  /** A value's entry in `palette`. */
  readonly indexOf: (value: number) => number;
  /** The legend's bar as equal steps, low to high. Empty for classes. */
  readonly ramp: readonly string[];
  /** The labels along the bar. */
  readonly ticks: readonly Tick[];
  /** The legend's other entries: classes, zero and no-data. */
  readonly swatches: readonly Swatch[];
  /** What else a reader must know, such as that colours repeat. */
  readonly note?: string;
}
