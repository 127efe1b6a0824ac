import { createRaster, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# Animals released in the west of an island spread around its mountains.
# Run it with: vagile run scenario.yaml --out results
model: migration-matrix

habitat: habitat.tif # gives the grid; its values weight no move
accessible: lowland.tif # optional: 1 where a move may end. By default, wherever habitat has data

kernel: { name: gaussian, sigma: 1200 } # in map units; list the others with: vagile plugins
radius: 4000 # the longest move, in map units
boundary: reflecting # moves into the sea or the mountains go elsewhere; with absorbing they are lost
# discretize: true # averages over both cells; for a kernel that is narrow beside a cell
# minProb: 0.001 # drops the smallest weights, for a sparser matrix

# matrix.mtx has a row for each source, and cells.csv says which cell that is.
# In R: Matrix::readMM("matrix.mtx"). In Python: scipy.io.mmread("matrix.mtx").
writeMatrix: true

# Optional: applies the matrix to a map, and writes migrated.tif.
migrate:
  initial: released.tif
  steps: 150
  # stepWeights: [0.5, 0.25] # in each step half move once, a quarter twice, and the rest stay
`;

const TREE_LINE = 0.75;
const RELEASE = { row: 50, col: 35, radius: 3 };

/** A release on an island whose mountains cannot be entered. */
export function example(): Example {
  const { grid, elevation, moisture } = exampleIsland();
  const lowland = elevation.map((height) =>
    Number.isNaN(height) ? NaN : Number(height < TREE_LINE),
  );
  const released = lowland.map((low, cell) => {
    const [row, col] = [Math.floor(cell / grid.width), cell % grid.width];
    return low * (Math.hypot(row - RELEASE.row, col - RELEASE.col) <= RELEASE.radius ? 100 : 0);
  });
  const files = {
    "habitat.tif": createRaster(grid, moisture),
    "lowland.tif": createRaster(grid, lowland),
    "released.tif": createRaster(grid, released),
  };
  return { scenario: SCENARIO, files };
}
