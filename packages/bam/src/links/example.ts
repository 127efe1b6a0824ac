import { createRaster, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# A frog lives in the wet parts of an island. Which of them are the best connected?
# Each eigenvector picks out a core; its eigenvalue is about a cell's number of neighbours there.
# Run it with: vagile run scenario.yaml --out results
model: bam-eigen

suitability: suitability.tif
threshold: 0.6 # cells above this are suitable; leave it out for a map of 0 and 1
radius: 2 # the longest move, in cells

of: AM # links among suitable cells; MA adds their rim, and M ignores suitability
count: 3 # a band of eigenvectors.tif and one of values.eigenvalues for each
# rescale: true # map magnitudes from 0 to 1, in place of unit vectors
`;

/** The cores of an island's wet land. */
export function example(): Example {
  const { grid, moisture } = exampleIsland();
  return { scenario: SCENARIO, files: { "suitability.tif": createRaster(grid, moisture) } };
}
