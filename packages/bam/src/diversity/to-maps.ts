import { InputError, type Band, type Grid, type Raster } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { margins } from "./indices.js";
import { checkMatrix, wordsPerSite, type PresenceMatrix } from "./matrix.js";

/** Where the sites of a matrix lie. */
export function locateSites({ grid, cells }: PresenceMatrix): { grid: Grid; cells: Int32Array } {
  if (grid && cells) return { grid, cells };
  throw new InputError(
    "This presence-absence matrix has no grid, so it cannot be mapped. Make it with presenceFromMaps.",
  );
}

/** Puts a value for each site of a matrix on its grid, with no-data elsewhere. */
export function siteMap(matrix: PresenceMatrix, values: ArrayLike<number>): Raster {
  checkMatrix(matrix);
  const { grid, cells } = locateSites(matrix);
  if (values.length !== cells.length) {
    throw new InputError(
      `A map needs a value for each of the ${cells.length} sites, got ${quote(values.length)}.`,
    );
  }
  const band = new Float64Array(grid.width * grid.height).fill(NaN);
  for (let site = 0; site < cells.length; site++) band[cells[site]] = values[site];
  return { grid, bands: [band] };
}

/** A map of the number of species at each site. */
export function richnessMap(matrix: PresenceMatrix): Raster {
  checkMatrix(matrix);
  return siteMap(matrix, margins(matrix).richness);
}

/** One species' range as 0 and 1. */
function rangeBand(matrix: PresenceMatrix, species: number): Band {
  const { grid, cells } = locateSites(matrix);
  const words = wordsPerSite(matrix);
  const band = new Float32Array(grid.width * grid.height).fill(NaN);
  for (let site = 0; site < cells.length; site++) {
    band[cells[site]] = (matrix.bits[site * words + (species >>> 5)] >>> species) & 1;
  }
  return band;
}

/** A matrix as a raster of 0 and 1, with a named band for each species. */
export function presenceToMaps(matrix: PresenceMatrix): Raster {
  checkMatrix(matrix);
  const bands = matrix.species.map((_, species) => rangeBand(matrix, species));
  return { grid: locateSites(matrix).grid, bands, bandNames: matrix.species };
}
