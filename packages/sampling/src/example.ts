import type { Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# A virtual ecologist counts a growing population on permanent plots.
# Run it with: vagile run scenario.yaml --out results
model: sampling
seed: 1

# A band per step, as a simulation writes it. For several species: { fox: FILE, hare: FILE }
abundance: abundance.tif

design: { name: same-cells, proportion: 0.02 } # or new-cells, to draw again at each step
# To choose the places yourself, replace that line with:
# sites: sites.csv # x, y and perhaps time
# design: monitoring # optional: observers come and go

error: { name: binomial, detection: 0.7 } # or { name: lognormal, sd: 0.3 }, or leave it out
`;

const STEPS = [1, 2, 3, 4, 5, 6];

/** A population that grows towards the capacity of the island's moist lowlands. */
export function example(): Example {
  const { grid, elevation, moisture } = exampleIsland();
  const bands = STEPS.map((step) =>
    elevation.map((height, cell) =>
      Math.round((60 * moisture[cell] * (1 - height)) / (1 + Math.exp(3 - step))),
    ),
  );
  const y = grid.top - (grid.height / 2 + 0.5) * grid.cellHeight;
  const transect = [50, 60, 70, 80, 90].map(
    (col) => `${grid.left + (col + 0.5) * grid.cellWidth},${y}\n`,
  );
  return {
    scenario: SCENARIO,
    files: {
      "abundance.tif": { grid, bands, bandNames: STEPS.map((step) => `t_${step}`) },
      "sites.csv": `x,y\n${transect.join("")}`,
    },
  };
}
