// Synthetic maps for the jobs: the same on every machine, in 1 km cells.
import { join } from "node:path";
import { createRaster, createRegistry } from "../packages/core/dist/index.js";
import { normal, Random } from "../packages/random/dist/index.js";
import { register } from "../packages/raster-io/dist/index.js";
import { writeRaster } from "../packages/raster-io/dist/node/index.js";

/** A moving sum along each row, wrapping at the ends, written out transposed. */
function smoothAndTranspose(values, side, width) {
  const result = new Float64Array(values.length);
  for (let row = 0; row < side; row++) {
    const at = (col) => values[row * side + (col % side)];
    let sum = 0;
    for (let col = 0; col < width; col++) sum += at(col);
    for (let col = 0; col < side; col++) {
      result[col * side + row] = sum;
      sum += at(col + width) - at(col);
    }
  }
  return result;
}

function standardize(values) {
  const meanOf = (list) => list.reduce((sum, value) => sum + value) / list.length;
  const mean = meanOf(values);
  const sd = Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2))) || 1;
  return values.map((value) => (value - mean) / sd);
}

/** What a job's `writeMaps` is given. */
export function createLandscape(side, folder) {
  const random = new Random(1);
  const registry = createRegistry();
  register(registry);
  const crs = { epsg: 3035, lonLat: false };
  const grid = {
    width: side,
    height: side,
    cellSize: 1000,
    left: 4e6,
    top: 3e6 + side * 1000,
    crs,
  };

  /** A field of mean 0 and standard deviation 1, in patches about `patch` cells wide. */
  function field(patch) {
    const width = Math.ceil(Math.min(patch, side) / 2);
    let values = Float64Array.from({ length: side * side }, () => normal(random));
    for (let pass = 0; pass < 4; pass++) values = smoothAndTranspose(values, side, width);
    return standardize(values);
  }
  return {
    field,
    /** 1 on land, and no-data in the lakes that cover a twentieth of the map. */
    land: () => field(15).map((z) => (z > 1.64 ? NaN : 1)),
    save: (name, ...bands) =>
      writeRaster(join(folder, name), createRaster(grid, ...bands), {
        dataType: "float64",
        registry,
      }),
  };
}
