import { createRaster, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# Animals leave a forest in the west of an island. A wooded corridor leads through
# farmland to a second forest, and a road cuts it. Who gets across, and where do the rest die?
# Run it with: vagile run scenario.yaml --out results
model: samc

# All maps share one grid. Cells with no data (here the sea) are walls.
resistance: resistance.tif # above 0; walkers turn towards low values
absorption: absorption.tif # the chance of dying in a cell, per step
causes: { road: road.tif, natural: natural.tif } # optional: parts of the absorption
init: init.tif # where the animals start: 1000 of them, in the western forest

directions: 8 # or 4
transition: inverse-mean # a move's weight; or a formula, such as { formula: "1 / b" }
# fidelity: 0.1 # the chance of staying put, per step: a map or a number
# kappa: 1 # makes walkers tend to keep their heading; remove the flow metric first

# A map is written to LABEL.tif, and a number to values.LABEL in summary.json.
metrics:
  # Where the living are after so many steps, a band for each time
  spread: { metric: distribution, init: true, time: [100, 1000, 5000] }
  # Net movement through each cell, which picks out the corridor
  flow: { metric: visitation-net, init: true }
  # Where they die: in total, then by cause
  deaths: { metric: mortality, init: true }
  # How many die of each cause
  fates: { metric: absorption, init: true }
  # Expected steps of life, by starting cell
  lifespan: { metric: survival }
  # The chance of ever reaching the heart of the eastern forest, by starting cell
  reach: { metric: dispersal, dest: &east { x: 2112500, y: 3249500 } }
  # How many get there, and the mean number of steps that those take
  arrivals: { metric: dispersal, init: true, dest: *east }
  journey: { metric: cond-passage, init: true, dest: *east }
`;

const WEST = { row: 52, col: 38 };
const EAST = { row: 50, col: 112 };
const FOREST_RADIUS = 15;
const ANIMALS = 1000;

/** From 1 well inside a wood to 0 well outside, by the distance in cells past its edge. */
const fade = (pastEdge: number) => 1 / (1 + Math.exp(pastEdge / 1.2));

const distanceTo = (centre: typeof WEST, row: number, col: number) =>
  Math.hypot(row - centre.row, col - centre.col);

/** Tree cover from 0 to 1: two ragged forests, and a winding corridor between them. */
function treeCover(row: number, col: number, moisture: number): number {
  const radius = FOREST_RADIUS * (0.75 + 0.5 * moisture);
  const nearest = Math.min(distanceTo(WEST, row, col), distanceTo(EAST, row, col));
  const along = (col - WEST.col) / (EAST.col - WEST.col);
  const corridorRow = WEST.row + along * (EAST.row - WEST.row) - 9 * Math.sin(2 * Math.PI * along);
  const corridor = along > 0 && along < 1 ? fade(Math.abs(row - corridorRow) - 4) : 0;
  return Math.max(fade(nearest - radius), corridor);
}

/** Two cells wide, so that no diagonal move steps over it. */
const isRoad = (row: number, col: number) => Math.abs(col - 76 - 5 * Math.sin(row / 14)) < 1;

/** Two forests on an island, a corridor between them, and a road that kills. */
export function example(): Example {
  const { grid, moisture } = exampleIsland();
  const onLand = (valueAt: (row: number, col: number, cell: number) => number) =>
    moisture.map((wetness, cell) =>
      Number.isNaN(wetness) ? NaN : valueAt(Math.floor(cell / grid.width), cell % grid.width, cell),
    );
  const cover = onLand((row, col, cell) => treeCover(row, col, moisture[cell]));
  const natural = cover.map((trees) => 4e-4 - 3.5e-4 * trees);
  const road = onLand((row, col) => (isRoad(row, col) ? 0.01 : 0));
  const home = onLand((row, col) => (distanceTo(WEST, row, col) < 8 ? 1 : 0));
  const homeCells = home.filter((value) => value === 1).length;
  const maps = {
    "resistance.tif": cover.map((trees) => 50 ** (1 - trees)),
    "absorption.tif": natural.map((chance, cell) => chance + road[cell]),
    "road.tif": road,
    "natural.tif": natural,
    "init.tif": home.map((value) => (value * ANIMALS) / homeCells),
  };
  const files = Object.entries(maps).map(
    ([name, values]) => [name, createRaster(grid, values)] as const,
  );
  return { scenario: SCENARIO, files: Object.fromEntries(files) };
}
