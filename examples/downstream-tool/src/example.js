import { createRaster } from "@vagile/core";

const SCENARIO = `# A shellfish bed, fished hardest near the harbour in the west.
model: harvest
capacity: capacity.tif
effort: effort.tif # the share taken at each step
r: 0.7
steps: 50
`;

export function example() {
  const grid = { width: 40, height: 30, cellSize: 100 };
  return {
    scenario: SCENARIO,
    files: {
      "capacity.tif": createRaster(grid, (row) => 50 + 5 * row),
      "effort.tif": createRaster(grid, (row, col) => 0.6 * (1 - col / grid.width)),
    },
  };
}
