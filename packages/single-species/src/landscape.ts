import { InputError, type Grid } from "@vagile/core";
import { describeLayer, type Layer } from "@vagile/core/internal";
import { measureRings, type RingGeometry } from "./dispersal/ring-geometry.js";

/** The study area that all species of a run share. */
export interface Landscape {
  readonly grid: Grid;
  /** 1 for a cell with data. */
  readonly valid: Uint8Array;
  readonly validCells: number;
  readonly rings: RingGeometry;
}

/** The landscape that a layer's grid and no-data cells define. */
export function landscapeOf(layer: Layer): Landscape {
  const { grid, values, key, file } = layer;
  const valid = new Uint8Array(values.length);
  let validCells = 0;
  for (let cell = 0; cell < values.length; cell++) {
    validCells += valid[cell] = Number.isNaN(values[cell]) ? 0 : 1;
  }
  if (validCells === 0) {
    throw new InputError(
      `${describeLayer(layer)} has no data in any cell. Check the file's no-data value.`,
      { key, file },
    );
  }
  return { grid, valid, validCells, rings: measureRings(grid, valid) };
}
