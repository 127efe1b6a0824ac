import type { Example } from "@vagile/core";

const SCENARIO = `# Two maps of carrying capacity, for species that like much the same places.
# Run it with: vagile run scenario.yaml --out results
model: landscape
seed: 1

grid: # or the path of a map, whose grid and no-data cells are kept
  width: 100
  height: 100
  extent: { xmin: 400000, xmax: 500000, ymin: 5500000, ymax: 5600000 }
  epsg: 32633 # optional

layers: [vole, mouse] # or a count
range: 15000 # cells this far apart correlate by 0.37; in the map's unit, here metres
correlation: 0.5 # between every pair of layers; or a matrix, [[1, 0.5], [0.5, 1]]

# Or normal, uniform, exponential, gamma, beta, weibull, poisson; or a list, one for each layer.
distribution: { name: lognormal, meanlog: 3, sdlog: 0.5 }
`;

/** Two correlated capacity maps, which need no input file. */
export function example(): Example {
  return { scenario: SCENARIO, files: {} };
}
