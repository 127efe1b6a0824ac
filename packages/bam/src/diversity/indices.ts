import { checkMatrix, forEachPresence, type PresenceMatrix } from "./matrix.js";

/** The diversity of N sites and S species with f presences in all. */
export interface DiversityIndices {
  /** Alpha: the number of species at each site. */
  readonly richness: Int32Array;
  /** Omega: the number of sites of each species. */
  readonly rangeSize: Int32Array;
  /** For each site, the summed range sizes of its species, divided by N. */
  readonly dispersionField: Float64Array;
  /** For each species, the summed richness of its sites. */
  readonly richnessField: Float64Array;
  /** N·S / f; null without any presence. */
  readonly whittakerBeta: number | null;
  /** S − f / N. */
  readonly landeBeta: number;
  /** The total sum of squares of the matrix, f − Σω² / N. */
  readonly legendreBeta: number;
  /** Wright and Reeves' count of species shared by pairs of sites, Σω(ω − 1) / 2. */
  readonly nestedness: number;
}

/** The row and column sums. */
export function margins(matrix: PresenceMatrix) {
  const richness = new Int32Array(matrix.siteCount);
  const rangeSize = new Int32Array(matrix.species.length);
  forEachPresence(matrix, (site, species) => {
    richness[site]++;
    rangeSize[species]++;
  });
  return { richness, rangeSize };
}

/** N times the dispersion field: whole numbers, so that ties are exact. */
export function sumRanges(matrix: PresenceMatrix, rangeSize: Int32Array): Float64Array {
  const sums = new Float64Array(matrix.siteCount);
  forEachPresence(matrix, (site, species) => {
    sums[site] += rangeSize[species];
  });
  return sums;
}

/** Richness, range sizes, their fields, beta diversity and nestedness. */
export function diversityIndices(matrix: PresenceMatrix): DiversityIndices {
  checkMatrix(matrix);
  const { siteCount, species } = matrix;
  const { richness, rangeSize } = margins(matrix);
  const richnessField = new Float64Array(species.length);
  forEachPresence(matrix, (site, column) => {
    richnessField[column] += richness[site];
  });
  const total = (term: (size: number) => number) =>
    rangeSize.reduce((sum, size) => sum + term(size), 0);
  const presences = total((size) => size);
  return {
    ...{ richness, rangeSize, richnessField },
    dispersionField: sumRanges(matrix, rangeSize).map((sum) => sum / siteCount),
    whittakerBeta: presences > 0 ? (siteCount * species.length) / presences : null,
    landeBeta: species.length - presences / siteCount,
    legendreBeta: total((size) => size * (siteCount - size)) / siteCount,
    nestedness: total((size) => size * (size - 1)) / 2,
  };
}
