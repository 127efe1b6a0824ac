import { InputError, quote } from "./errors.js";
import { gather } from "./gather.js";
import { checkSameGrid } from "./layer-checks.js";
import { isRecord } from "./plugins/products.js";
import { toSource, type Band, type Raster } from "./raster.js";

/** Finds, a band at a time, the cells that some bands lack and others have. */
export function createGapFinder(cells: number) {
  const [HAS_DATA, LACKS_DATA] = [1, 2];
  const seen = new Uint8Array(cells);
  const count = (state: number) => seen.reduce((sum, one) => sum + Number(one === state), 0);
  return {
    add(band: Band): void {
      for (let cell = 0; cell < cells; cell++) {
        seen[cell] |= Number.isNaN(band[cell]) ? LACKS_DATA : HAS_DATA;
      }
    },
    count: () => ({ kept: count(HAS_DATA), dropped: count(HAS_DATA | LACKS_DATA) }),
    /** A copy with no data wherever any band has none. */
    mask(band: Band): Band {
      const masked = band.slice();
      for (let cell = 0; cell < cells; cell++) if (seen[cell] & LACKS_DATA) masked[cell] = NaN;
      return masked;
    },
  };
}

/** What {@link keepSharedCells} gives. */
export interface SharedCells<Name extends string> {
  /** Copies of the maps, all with the same no-data cells. */
  readonly maps: Record<Name, Raster>;
  /** How many cells have data in every band. */
  readonly kept: number;
  /** How many had data in some bands only. */
  readonly dropped: number;
}

/** Cuts maps on one grid down to the cells that have data in every band of them all. */
export function keepSharedCells<Name extends string>(
  maps: Readonly<Record<Name, Raster>>,
): SharedCells<Name> {
  const given: unknown = maps;
  const entries = isRecord(given) ? Object.entries<Raster>(maps) : [];
  if (entries.length === 0) {
    throw new InputError(
      `keepSharedCells needs maps by name, as in { capacity, initial }, got ${quote(given)}.`,
    );
  }
  const named = entries.map(([key, map]) => {
    const { grid, file } = toSource(key, map);
    if ("bands" in map) return { key, grid, file };
    throw new InputError(`${key} must be in memory. Read it with readRaster.`, { key, file });
  });
  gather(named.map((map) => checkSameGrid.bind(undefined, named[0], map)));
  const gaps = createGapFinder(named[0].grid.width * named[0].grid.height);
  for (const [, { bands }] of entries) for (const band of bands) gaps.add(band);
  const masked = entries.map(([key, map]) => [
    key,
    { ...map, bands: map.bands.map((band) => gaps.mask(band)) },
  ]);
  return { maps: Object.fromEntries(masked) as Record<Name, Raster>, ...gaps.count() };
}
