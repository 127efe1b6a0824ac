// Spread from the middle of a patchy map, by the rule that bamm's sdm_sim follows.
const steps = 200;

export default {
  side: 600,
  steps,
  scenario: {
    model: "bam",
    suitability: "suitability.tif",
    threshold: 0.3,
    radius: 2,
    start: { range: "start.tif" },
    steps,
    stay: false,
    filter: "sources",
    record: "last",
  },
  async writeMaps({ field, land, save }) {
    const ground = land();
    const suitability = field(20).map((z, cell) => ground[cell] / (1 + Math.exp(-z)));
    const side = Math.sqrt(ground.length);
    const middle = Math.floor(side / 2) * (side + 1);
    const origin = suitability.findIndex((value, cell) => cell >= middle && value > 0.5);
    await save("suitability.tif", suitability);
    await save(
      "start.tif",
      ground.map((_, cell) => Number(cell === origin)),
    );
  },
};
