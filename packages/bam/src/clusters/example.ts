import { createRaster, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# A frog lives in the wettest parts of an island. How many separate populations
# does that make, and how far must it move for them to be one?
# Run it with: vagile run scenario.yaml --out results
model: bam-clusters

suitability: suitability.tif
threshold: 0.7 # cells above this are suitable; leave it out for a map of 0 and 1

# The longest move, in cells. A gap of g cells is crossed from radius g + 1.
# Each radius gets a band of clusters.tif and a row of csd.csv. The least radius that
# joins everything is values.connectingRadius in summary.json, whatever is listed here.
radii: [1, 2, 4, 8, 16]
minSize: 1 # clusters of fewer cells are left out
# writeCells: true # also list every cell of every cluster, in cells.csv
`;

/** The wet patches of an island. */
export function example(): Example {
  const { grid, moisture } = exampleIsland();
  return { scenario: SCENARIO, files: { "suitability.tif": createRaster(grid, moisture) } };
}
