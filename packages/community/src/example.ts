import { createRaster, type Example, type Raster } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";
import type { SimulationOptions } from "./options.js";
import { simulate, type Simulation } from "./simulate.js";

const NAMES = ["grass", "heath", "orchid", "gorse"];

const INTERACTIONS = [
  [0, -0.7, 0, -0.9],
  [-0.6, 0, 0, -0.3],
  [-0.1, 0.2, 0, -0.4],
  [-0.2, -0.6, 0, 0],
];

const SCENARIO = `# Grass and heath divide an island, an orchid gains from the heath, and gorse invades.
# Run it with: vagile run scenario.yaml --out results
model: community
seed: 1

# A band per species, which also names it. For a capacity that changes, list a map per species.
capacity: capacity.tif
# initial: initial.tif # without it, starting numbers are Poisson draws around the capacity

# What one individual of the column's species adds to the capacity of the row's.
interactions: interactions.csv # or rows: [[0, -0.7, 0, -0.9], ...]

invasions:
  - { species: gorse, times: [5, 10], size: 30 } # each arrival lands in one random cell

# Each of these is one value for all species, or a list with one for each.
r: [1.1, 0.8, 0.5, 1.2]
growth: gompertz
kernel: { name: exponential, mean: 1000 } # in the map's unit, here metres
boundary: reprising # moves into the sea are drawn again; or absorbing, or torus

time: 50 # steps, the initial map included
record: all # or last, or a list such as [1, 25, 50]
`;

function exampleCapacity(): Raster {
  const { grid, elevation, moisture } = exampleIsland();
  const niches: ((height: number, wetness: number) => number)[] = [
    (height, wetness) => 40 * (1 - height) * (0.5 + wetness),
    (height, wetness) => 40 * (0.3 + height) * (1.2 - 0.6 * wetness),
    (_, wetness) => 10 * wetness ** 2,
    (height, wetness) => 45 * (1.1 - wetness) * (1 - 0.6 * height),
  ];
  const bands = niches.map((niche) =>
    elevation.map((height, cell) => Math.round(niche(height, moisture[cell]))),
  );
  return { ...createRaster(grid, ...bands), bandNames: NAMES };
}

/** Four invented plants on an island: two rivals, one that gains from a rival, and an invader. */
export function exampleCommunity(): SimulationOptions {
  return {
    capacity: exampleCapacity(),
    interactions: INTERACTIONS.map((row) => [...row]),
    invasions: [{ species: "gorse", times: [5, 10], size: 30 }],
    r: [1.1, 0.8, 0.5, 1.2],
    kernel: { name: "exponential", mean: 1000 },
    boundary: "reprising",
    time: 50,
    seed: 1,
  };
}

/** A run of {@link exampleCommunity}. */
export function exampleResult(): Promise<Simulation> {
  return simulate(exampleCommunity());
}

/** The same community as a scenario with its files. */
export function exampleScenario(): Example {
  const rows = [["", ...NAMES], ...INTERACTIONS.map((row, index) => [NAMES[index], ...row])];
  return {
    scenario: SCENARIO,
    files: {
      "capacity.tif": exampleCapacity(),
      "interactions.csv": rows.map((row) => `${row.join(",")}\n`).join(""),
    },
  };
}
