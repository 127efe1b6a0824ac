import type { Band, MapOutput } from "@vagile/core";
import type { ValueSummary } from "@vagile/plot/colors";

/** One band of a map: a step in time, or a layer. */
export interface ViewerFrame {
  readonly name?: string;
  /** Row by row from the top left; NaN is no-data. It may be a getter that unpacks on demand. */
  readonly values: Band;
  /** Fixes the colours of a layer. Without it, the viewer measures `values`. */
  readonly summary?: ValueSummary;
  /** The number of cells in each class. Without it, the viewer counts those of an unthinned map. */
  readonly classSizes?: ReadonlyMap<number, number>;
}

/** A map as its model declares it, with its frames. */
export interface ViewerMap extends Omit<MapOutput, "dataType"> {
  readonly frames: readonly ViewerFrame[];
  /** Frames hold the middle cell of each block of `stride` by `stride` cells; 1 by default. */
  readonly stride?: number;
  /** Fixes the colours of all frames. Without it, a map over time has its frames measured. */
  readonly summary?: ValueSummary;
  /** The frame to open on, counted from 0. */
  readonly startFrame?: number;
  /** Whether to open on a log scale. */
  readonly log?: boolean;
  /** Shown below the map. */
  readonly note?: string;
}

/** A cell of the full grid, counted from 0. */
export interface ViewerCell {
  readonly row: number;
  readonly col: number;
}

/** A cell, with the map coordinates of its centre. */
export interface ClickedCell extends ViewerCell {
  readonly x: number;
  readonly y: number;
}

/** A labelled point, in map coordinates. */
export interface ViewerPin {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
}

/** What is in view. */
export interface ViewerState {
  /** The centre of the view, from 0 at the map's west edge to 1 at its east edge. */
  readonly across: number;
  /** Likewise, from north to south. */
  readonly down: number;
  /** 1 fits the whole map. */
  readonly zoom: number;
  readonly frame: number;
}

/** What {@link createViewer} takes. */
export interface ViewerOptions {
  /** Called for a click or tap on a cell, or Enter at the keyboard cursor. */
  readonly onCellClick?: (cell: ClickedCell) => void;
}

/** A mounted map viewer. */
export interface Viewer {
  /** Replaces what is shown. Several maps get a chooser, which starts at the first. */
  show(...maps: ViewerMap[]): void;
  /** Adds a frame to the map at `mapIndex` (0 by default). A viewer at the last frame follows. */
  append(frame: ViewerFrame, mapIndex?: number): void;
  /** Highlights these cells, in place of any earlier ones. */
  mark(cells: readonly ViewerCell[]): void;
  /** Shows these pins, in place of any earlier ones. */
  pin(pins: readonly ViewerPin[]): void;
  getState(): ViewerState;
  setState(state: Partial<ViewerState>): void;
  /** Listens for changes of view or frame. It gives the function that stops listening. */
  onChange(listener: (state: ViewerState) => void): () => void;
  destroy(): void;
}
