import type { Lattice } from "../lattice.js";
import { splitCovariance } from "./covariance.js";
import { createRoughSampler, type Pause } from "./rough.js";
import type { Noise } from "./series.js";
import { addSmooth } from "./smooth.js";

interface FieldSettings {
  readonly lattice: Lattice;
  readonly range: number;
  readonly standardize: boolean;
}

/** Draws pairs of independent Gaussian fields with covariance exp(-h / range). */
export async function createFieldSampler(settings: FieldSettings, pause: Pause) {
  const { lattice, range, standardize } = settings;
  const { width, height, cellWidth, cellHeight } = lattice;
  const diameter = Math.hypot((width - 1) * cellWidth, (height - 1) * cellHeight);
  const parts = splitCovariance(range, diameter || Math.min(cellWidth, cellHeight));
  const drawRough = await createRoughSampler(lattice, parts, pause);
  return async (noise: Noise, pause: Pause): Promise<Float64Array[]> => {
    const fields = await drawRough(noise, pause);
    for (const field of fields) {
      addSmooth(field, lattice, parts, noise);
      const level = Math.sqrt(parts.levelVariance) * noise();
      // Standardizing would remove the level, after it had cost digits at vast ranges.
      if (!standardize) for (let cell = 0; cell < field.length; cell++) field[cell] += level;
    }
    return fields;
  };
}
