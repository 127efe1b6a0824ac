import { InputError, type Band, type Grid, type RasterSource } from "@vagile/core";
import { isSameGrid } from "@vagile/core/internal";
import type { MapRecord } from "@vagile/scenario";

/** For each cell of a band, sums over the runs that gave it a value. */
export interface BandTally {
  readonly count: Uint32Array;
  readonly occupied: Uint32Array;
  readonly mean: Float64Array;
  readonly squares: Float64Array;
}

export interface MapTally {
  readonly about: MapRecord;
  readonly grid: Grid;
  bandNames: readonly string[];
  readonly bands: BandTally[];
}

/** The mean of labels such as cluster numbers means nothing. */
export const isSummable = ({ scale, population }: MapRecord) =>
  scale !== "classes" || population === true;

export const createBandTally = (cells: number): BandTally => ({
  count: new Uint32Array(cells),
  occupied: new Uint32Array(cells),
  mean: new Float64Array(cells),
  squares: new Float64Array(cells),
});

export async function addMap(tallies: Map<string, MapTally>, about: MapRecord, map: RasterSource) {
  const { file, bandNames, plannedBands = bandNames } = about;
  const tally = tallies.get(file) ?? { about, grid: map.grid, bandNames: [], bands: [] };
  tallies.set(file, tally);
  if (!isSameGrid(tally.grid, map.grid)) {
    throw new InputError(
      `${file} changes its grid between replicates, so it cannot be summarised.`,
    );
  }
  if (plannedBands.length > tally.bandNames.length) tally.bandNames = plannedBands;
  for (let band = 0; band < map.bandCount; band++) {
    const values = await map.readBand(band);
    addBand((tally.bands[band] ??= createBandTally(values.length)), values);
  }
}

function addBand({ count, occupied, mean, squares }: BandTally, values: Band): void {
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (Number.isNaN(value)) continue;
    const gap = value - mean[cell];
    mean[cell] += gap / ++count[cell];
    squares[cell] += gap * (value - mean[cell]);
    if (value > 0) occupied[cell]++;
  }
}
