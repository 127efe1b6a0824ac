import { cellCenter, createRaster, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# A plant of moist lowlands is brought to the west of an island. Which of the suitable
# land does it reach, and when? After 40 steps the climate warms, and its belt moves uphill.
# Run it with: vagile run scenario.yaml --out results
model: bam

suitability: today.tif # cells with no data (here the sea) are never occupied
threshold: 0.4 # suitable above this; leave it out for a map of 0 and 1
start: introductions.csv # or places: [{ x: 2030500, y: 3249500 }, { row: 50, col: 30 }]
radius: 2 # the longest move in cells; it crosses gaps one cell narrower
steps: 40

# Further steps on other maps. Each period may have its own radius and threshold.
periods:
  - { suitability: warmer.tif, steps: 20 }

probability: 0.8 # the chance that a cell in reach is colonised; 1 leaves nothing to chance
scaleBySuitability: true # times the cell's suitability
seed: 1

# A host that the species needs, and that turns toxic where it has been fed on:
# partner: { map: host.tif, toxicAfter: 5, recoverAfter: 3 }

record: all # the bands of occupancy.tif: all, last, or a list of steps from 0
`;

const PORT = { row: 50, col: 25 };

/** A belt of suitable land round an island, today and in a warmer climate. */
export function example(): Example {
  const { grid, elevation, moisture } = exampleIsland();
  const suitability = (bestElevation: number) =>
    elevation.map(
      (height, cell) =>
        Math.exp(-(((height - bestElevation) / 0.35) ** 2)) * (0.25 + 0.75 * moisture[cell]),
    );
  const today = suitability(0.35);
  const fromPort = (cell: number) =>
    Math.hypot(Math.floor(cell / grid.width) - PORT.row, (cell % grid.width) - PORT.col);
  const [landing] = [...today.keys()]
    .filter((cell) => today[cell] > 0.7)
    .sort((a, b) => fromPort(a) - fromPort(b));
  const { x, y } = cellCenter(grid, landing);
  const host = moisture.map((wetness) => (Number.isNaN(wetness) ? NaN : Number(wetness > 0.3)));
  const files = {
    "today.tif": createRaster(grid, today),
    "warmer.tif": createRaster(grid, suitability(0.55)),
    "host.tif": createRaster(grid, host),
    "introductions.csv": `x,y\n${x},${y}\n`,
  };
  return { scenario: SCENARIO, files };
}
