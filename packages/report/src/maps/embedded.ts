import type { ValueSummary } from "@vagile/plot/colors";
import type { ViewerMap } from "../viewer/types.js";
import type { Packed } from "./packing.js";

export interface EmbeddedFrame {
  readonly name: string;
  readonly values: Packed;
  readonly summary?: ValueSummary;
  readonly classSizes?: { readonly classes: Packed; readonly cells: Packed };
}

/** A map as the page carries it. */
export interface EmbeddedMap extends Omit<ViewerMap, "frames"> {
  readonly frames: readonly EmbeddedFrame[];
}
