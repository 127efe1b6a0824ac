import { createGrid, type Grid } from "./grid.js";

/** The invented landscape that every model's example starts from. NaN is sea. */
export interface ExampleIsland {
  readonly grid: Grid;
  /** From 0 at the coast to 1 at the summit. */
  readonly elevation: Float64Array;
  /** From 0 to 1, in patches. */
  readonly moisture: Float64Array;
}

const GOLDEN_ANGLE = 2.399963229728653;

/** Irregular relief of about -1 to 1: waves that never line up, the shorter ones lower. */
function relief(x: number, y: number, variant: number): number {
  let sum = 0;
  for (let wave = 0; wave < 28; wave++) {
    const angle = variant + wave * GOLDEN_ANGLE;
    const frequency = 3 * 1.11 ** wave;
    const along = x * Math.cos(angle) + y * Math.sin(angle);
    sum += Math.sin(frequency * along + variant * wave * wave) / frequency;
  }
  return sum;
}

/** An island in 100 rows and 150 columns of 1 km, in the European equal-area projection. */
export function exampleIsland(): ExampleIsland {
  const crs = { epsg: 3035, lonLat: false, unit: "metre" };
  const grid = createGrid({ width: 150, height: 100, cellSize: 1000, left: 2e6, top: 3.3e6, crs });
  const field = (valueAt: (x: number, y: number) => number) =>
    new Float64Array(grid.width * grid.height).map((_, cell) =>
      valueAt(((cell % grid.width) - 74.5) / 50, (Math.floor(cell / grid.width) - 49.5) / 50),
    );
  const heights = field((x, y) => 0.85 - (x / 1.4) ** 2 - (y / 0.92) ** 2 + 0.24 * relief(x, y, 1));
  const summit = heights.reduce((highest, height) => Math.max(highest, height));
  const elevation = heights.map((height) => (height > 0 ? height / summit : NaN));
  const moisture = field((x, y) => 0.5 + 0.5 * Math.tanh(1.4 * relief(1.5 * x, 1.5 * y, 2))).map(
    (value, cell) => (Number.isNaN(elevation[cell]) ? NaN : value),
  );
  return { grid, elevation, moisture };
}
