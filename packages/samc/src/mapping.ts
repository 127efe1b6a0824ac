import type { Place, Raster } from "@vagile/core";
import { areaOf, dataOf, type Chain } from "./chain.js";
import { toCells } from "./layers.js";
import { stateAt } from "./locations.js";
import { isList, listByState } from "./state-values.js";

/** A raster of each cell's state number. */
export function locate(chain: Chain): Raster;
/** The state at a place. A point on a line between cells belongs to the one east or south of it. */
export function locate(chain: Chain, place: Place): number;
/** The state at each place. */
export function locate(chain: Chain, places: readonly Place[]): number[];
export function locate(chain: Chain, where?: Place | readonly Place[]): Raster | number | number[] {
  const data = dataOf(chain);
  const { cells } = areaOf(data, "locate");
  if (where === undefined) {
    const stateNumbers = cells.map((_, state) => state);
    return map(chain, stateNumbers);
  }
  if (!Array.isArray(where)) return stateAt(data, where, "place");
  return where.map((place, index) => stateAt(data, place, `places.${index}`));
}

/** Lays a value per state on the chain's grid, with no-data restored. A list gives a band each. */
export function map(
  chain: Chain,
  values: ArrayLike<number> | readonly ArrayLike<number>[],
): Raster {
  const data = dataOf(chain);
  const area = areaOf(data, "map");
  const lists: unknown[] = Array.isArray(values) && isList(values[0]) ? values : [values];
  const bands = lists.map((list) =>
    toCells(area, listByState(data, "values", list) as ArrayLike<number>),
  );
  return { grid: area.grid, bands };
}
