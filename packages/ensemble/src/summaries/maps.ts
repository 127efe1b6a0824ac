import type { Outputs } from "@vagile/core";
import type { EnsembleDesign } from "../design.js";
import { createBandTally, type BandTally, type MapTally } from "../tally/maps.js";
import { describeSet, stemOf } from "./labels.js";

interface Statistic {
  readonly suffix: string;
  readonly title: string;
  readonly unit?: string;
  /** `size` is the number of runs that count at the cell; those that are not in the sums are 0. */
  at(sums: BandTally, cell: number, size: number): number;
}

function chooseStatistics({ about, bands }: MapTally, runs: number): Statistic[] {
  const { unit, population, scale } = about;
  const isPatchy = !population && bands.some(({ count }) => count.some((n) => n > 0 && n < runs));
  const among = isPatchy ? " of the runs with a value" : "";
  const mean: Statistic = {
    ...{ suffix: "mean", title: `mean${among}`, unit },
    at: ({ mean, count }, cell, size) => mean[cell] * (count[cell] / size),
  };
  const sd: Statistic = {
    ...{ suffix: "sd", title: `standard deviation${among}`, unit },
    at({ mean, squares, count }, cell, size) {
      const ofZeros = (mean[cell] ** 2 * count[cell] * (size - count[cell])) / size;
      return size > 1 ? Math.sqrt((squares[cell] + ofZeros) / (size - 1)) : NaN;
    },
  };
  const probability: Statistic = {
    ...{ suffix: "probability", title: "probability of occupancy", unit: "share of runs" },
    at: ({ occupied }, cell) => occupied[cell] / runs,
  };
  const share: Statistic = {
    ...{ suffix: "share", title: "runs with a value", unit: "share of runs" },
    at: ({ count }, cell) => count[cell] / runs,
  };
  const amounts = scale === "classes" ? [] : runs > 1 ? [mean, sd] : [mean];
  return [...(population ? [probability] : []), ...amounts, ...(isPatchy ? [share] : [])];
}

/** Writes the maps that summarise one map of a set, over `runs` runs. */
export async function writeMaps(
  outputs: Outputs,
  tally: MapTally,
  { design, set, runs }: { design: EnsembleDesign; set: number; runs: number },
): Promise<void> {
  const { about, grid, bandNames, bands } = tally;
  const cells = grid.width * grid.height;
  const prefix = design.sets > 1 ? `set-${set}-` : "";
  const label = design.sets > 1 ? ` (${describeSet(design, set)})` : "";
  const values = new Float64Array(cells);
  const unreached = createBandTally(cells);
  for (const statistic of chooseStatistics(tally, runs)) {
    const map = outputs.map(`${prefix}${stemOf(about.file)}-${statistic.suffix}`, {
      grid,
      dataType: about.dataType === "float64" ? "float64" : "float32",
      title: `${about.title}: ${statistic.title}${label}`,
      unit: statistic.unit,
      bands: about.bands,
    });
    for (const [band, name] of bandNames.entries()) {
      const sums = bands.at(band) ?? unreached;
      // A band that no run lived to write is empty wherever the last written one has data.
      const { count } = bands[Math.min(band, bands.length - 1)];
      for (let cell = 0; cell < cells; cell++) {
        const size = about.population ? runs : count[cell];
        values[cell] = count[cell] > 0 ? statistic.at(sums, cell, size) : NaN;
      }
      await map.write(values, name || undefined);
    }
  }
}
