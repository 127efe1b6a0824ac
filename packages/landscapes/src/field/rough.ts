import type { Lattice } from "../lattice.js";
import type { CovarianceParts } from "./covariance.js";
import { createFourier, fourierSize } from "./fourier.js";
import { createSeriesSampler, type Noise } from "./series.js";

/** Awaited between pieces of work, with the share that is done. */
export type Pause = (share: number) => Promise<void>;

interface Axis {
  readonly cells: number;
  readonly spacing: number;
  readonly stride: number;
}

interface Cylinder {
  readonly around: Axis;
  readonly across: Axis;
  /** Cells around the cylinder: enough that the map's two ends cannot feel each other. */
  readonly girth: number;
  readonly cycle: number;
}

const LINES_BETWEEN_PAUSES = 32;

/** Only one axis is padded, so that a long thin map does not become a huge square. */
function chooseCylinder(lattice: Lattice, reach: number): Cylinder {
  const x = { cells: lattice.width, spacing: lattice.cellWidth, stride: 1 };
  const y = { cells: lattice.height, spacing: lattice.cellHeight, stride: lattice.width };
  const roll = (around: Axis, across: Axis) => ({
    around,
    across,
    girth: fourierSize(around.cells + reach / around.spacing),
    cycle: fourierSize(2 * (across.cells - 1)),
  });
  const worstCost = ({ girth, across }: Cylinder) => girth * across.cells ** 2;
  const [byX, byY] = [roll(x, y), roll(y, x)];
  return worstCost(byX) <= worstCost(byY) ? byX : byY;
}

/** For each frequency around the cylinder, a row of its covariance by lag across. */
async function crossSpectra(cylinder: Cylinder, { rough }: CovarianceParts, pause: Pause) {
  const { around, across, girth, cycle } = cylinder;
  const fourier = createFourier(girth);
  const line = new Float64Array(girth / 2 + 1);
  const lags = cycle / 2 + 1;
  const spectra = new Float64Array(line.length * lags);
  for (let lag = 0; lag < lags; lag++) {
    if (lag % LINES_BETWEEN_PAUSES === 0) await pause(0);
    const offset = (lag * across.spacing) ** 2;
    for (let at = 0; at < line.length; at++) {
      line[at] =
        rough(Math.sqrt(offset + (at * around.spacing) ** 2)) +
        rough(Math.sqrt(offset + ((girth - at) * around.spacing) ** 2));
    }
    fourier.evenSpectrum(line);
    for (let at = 0; at < line.length; at++) spectra[at * lags + lag] = line[at] / girth;
  }
  return (frequency: number) => spectra.subarray(frequency * lags, (frequency + 1) * lags);
}

/**
 * Draws pairs of independent fields with the rough covariance. On a cylinder, the waves around
 * it are independent of each other, and each is a stationary series across it.
 */
export async function createRoughSampler(lattice: Lattice, parts: CovarianceParts, pause: Pause) {
  const cylinder = chooseCylinder(lattice, parts.reach);
  const { around, across, girth, cycle } = cylinder;
  const covarianceAt = await crossSpectra(cylinder, parts, pause);
  const drawSeries = createSeriesSampler(across.cells, cycle);
  const fourier = createFourier(girth);
  const stride = 2 * across.cells;
  const waves = new Float64Array(girth * stride);
  const wave = (frequency: number) => waves.subarray(frequency * stride, (frequency + 1) * stride);

  return async (noise: Noise, pause: Pause): Promise<Float64Array[]> => {
    for (let frequency = 0; frequency <= girth / 2; frequency++) {
      if (frequency % LINES_BETWEEN_PAUSES === 0) await pause(frequency / girth);
      const mirrored = frequency > 0 && frequency < girth / 2 ? [wave(girth - frequency)] : [];
      drawSeries(covarianceAt(frequency), noise, [wave(frequency), ...mirrored]);
    }
    const [first, second] = [0, 1].map(() => new Float64Array(around.cells * across.cells));
    for (let line = 0; line < across.cells; line++) {
      if (line % LINES_BETWEEN_PAUSES === 0) await pause(0.5 + line / stride);
      for (let frequency = 0; frequency < girth; frequency++) {
        fourier.input[2 * frequency] = waves[frequency * stride + 2 * line];
        fourier.input[2 * frequency + 1] = waves[frequency * stride + 2 * line + 1];
      }
      const values = fourier.run();
      for (let at = 0; at < around.cells; at++) {
        const cell = line * across.stride + at * around.stride;
        first[cell] = values[2 * at];
        second[cell] = values[2 * at + 1];
      }
    }
    return [first, second];
  };
}
