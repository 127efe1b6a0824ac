import { cellCenter, type Example } from "@vagile/core";
import { exampleIsland } from "@vagile/core/internal/example";

const SCENARIO = `# Six trees leave their refuges on an island, each over the ground that suits it.
# How fast does richness build up, and where?
# Run it with: vagile run scenario.yaml --out results
model: bam-community

# A band per species, or files by name: { oak: oak.tif, pine: pine.tif }
suitability: suitability.tif
start: refuges.csv # species, x, y; or a list: [{ species: oak, x: 2030500, y: 3249500 }]
steps: 40

# Each is one number, a list in the order of the bands, or numbers by name.
threshold: 0.3 # suitable above this
radius: { willow: 3, alder: 2, oak: 1, beech: 1, birch: 3, pine: 2 } # the longest move, in cells

# probability: 0.5 # the chance that a cell in reach is colonised in a step
record: all # the bands of richness.tif: all, last, or a list of steps from 0
`;

/** The elevation and the moisture at which each tree does best. */
const NICHES = {
  willow: [0.15, 0.8],
  alder: [0.3, 0.65],
  oak: [0.35, 0.35],
  beech: [0.55, 0.6],
  birch: [0.65, 0.45],
  pine: [0.8, 0.25],
};

export function example(): Example {
  const { grid, elevation, moisture } = exampleIsland();
  const bandNames = Object.keys(NICHES);
  const bands = Object.values(NICHES).map(([bestHeight, bestMoisture]) =>
    Float32Array.from(elevation, (height, cell) =>
      Math.exp(
        -(((height - bestHeight) / 0.3) ** 2) - ((moisture[cell] - bestMoisture) / 0.4) ** 2,
      ),
    ),
  );
  const refuges = bands.map((band, species) => {
    const best = band.reduce((highest, value) => (value > highest ? value : highest), 0);
    const { x, y } = cellCenter(grid, band.indexOf(best));
    return `${bandNames[species]},${x},${y}\n`;
  });
  const files = {
    "suitability.tif": { grid, bands, bandNames },
    "refuges.csv": `species,x,y\n${refuges.join("")}`,
  };
  return { scenario: SCENARIO, files };
}
