// About 20 individuals a cell, growing and dispersing among lakes for 100 steps.
const time = 100;

export default {
  side: 100,
  steps: time,
  scenario: {
    model: "single-species",
    seed: 1,
    initial: "initial.tif",
    capacity: "capacity.tif",
    r: Math.LN2,
    growth: "gompertz",
    kernel: { name: "exponential", rate: 0.001 },
    settlement: "K2N",
    boundary: "reprising",
    time,
  },
  async writeMaps({ field, land, save }) {
    const dry = land();
    const capacity = field(20).map((z, cell) => Math.exp(3 + 0.5 * z) * dry[cell]);
    const initial = capacity.map((K) => Math.round(K / 2));
    await save("capacity.tif", capacity);
    await save("initial.tif", initial);
  },
};
