// A Gaussian kernel that reaches 5 cells, applied 20 times among lakes.
const steps = 20;

export default {
  side: 300,
  steps,
  scenario: {
    model: "migration-matrix",
    habitat: "habitat.tif",
    kernel: { name: "gaussian", sigma: 1500 },
    radius: 5000,
    truncation: "square",
    writeMatrix: false,
    migrate: { initial: "habitat.tif", steps },
  },
  async writeMaps({ field, land, save }) {
    const dry = land();
    await save(
      "habitat.tif",
      field(20).map((z, cell) => Math.exp(z) * dry[cell]),
    );
  },
};
