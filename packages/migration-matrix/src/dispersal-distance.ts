import type { Raster } from "@vagile/core";
import { validate } from "@vagile/core/internal";
import * as z from "zod";
import { checkMigrationMatrix } from "./check-matrix.js";
import { distanceKey, given } from "./keys.js";
import { chooseGeometry } from "./stencil/geometry.js";
import type { DistanceChoice, MigrationMatrix } from "./types.js";

/** Options of {@link dispersalDistance}. */
export interface DispersalDistanceOptions {
  matrix: MigrationMatrix;
  /** Takes each row to add up to 1, so that lost migrants count as having stayed. */
  normalized?: boolean;
  /** Default: as the matrix was built. */
  distance?: DistanceChoice;
}

/**
 * A map of the root mean square distance between each source and where its migrants arrive.
 * It has no data where a cell is no source, or none arrive.
 */
export function dispersalDistance(options: DispersalDistanceOptions): Raster {
  const schema = z.strictObject({
    matrix: given<MigrationMatrix>(),
    normalized: z.boolean().default(false),
    distance: distanceKey(),
  });
  const { matrix, normalized, distance } = validate(schema, options);
  checkMigrationMatrix(matrix);
  const { grid, from, to, rowStarts, colIndices, values } = matrix;
  const geometry = chooseGeometry({ key: "matrix", grid }, distance ?? matrix.distance);
  const { width } = grid;
  const band = new Float64Array(width * grid.height).fill(NaN);
  from.forEach((source, index) => {
    const row = Math.floor(source / width);
    let squares = 0;
    let total = 0;
    for (let at = rowStarts[index]; at < rowStarts[index + 1]; at++) {
      const cell = to[colIndices[at]];
      const cols = (cell % width) - (source % width);
      squares += values[at] * geometry.distance(row, Math.floor(cell / width) - row, cols) ** 2;
      total += values[at];
    }
    band[source] = Math.sqrt(normalized ? squares : squares / total);
  });
  return { grid, bands: [band] };
}
