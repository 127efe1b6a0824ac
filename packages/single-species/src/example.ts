import { createRaster, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# A species is released on the west coast of an island, and spreads.
# Run it with: vagile run scenario.yaml --out results
model: single-species
seed: 1

# Both maps share one grid. Cells with no data (here the sea) are outside the study area.
initial: initial.tif # individuals per cell at step 1
capacity: capacity.tif # or { map: FILE, times: [1, 40, 80] } to change between its bands

r: 0.6 # intrinsic growth rate per step
growth: gompertz # or { name: ricker, allee: 2 }, or { formula: "n * exp(r * (1 - n / K))" }

kernel: { name: exponential, mean: 1000 } # in the map's unit, here metres
settlement: K2N # movers prefer cells with much capacity and few residents
boundary: absorbing # moves into the sea are lost; or reprising, or torus

time: 80 # steps, the initial map included
record: all # or last, or a list such as [1, 40, 80]
`;

/** An island whose uplands hold nobody, with a few founders in the west. */
export function example(): Example {
  const { grid, elevation, moisture } = exampleIsland();
  const capacity = elevation.map((height, cell) =>
    Math.round(Math.max(0, 90 * (0.25 + moisture[cell]) * (0.72 - height))),
  );
  const middleRow = (grid.height >> 1) * grid.width;
  const release = capacity.findIndex((K, cell) => cell >= middleRow && K > 0) + 4;
  const initial = capacity.map((K, cell) => (cell === release ? 50 : K * 0));
  return {
    scenario: SCENARIO,
    files: {
      "capacity.tif": createRaster(grid, capacity),
      "initial.tif": createRaster(grid, initial),
    },
  };
}
