// Two species of about 20 individuals a cell, competing among lakes for 100 steps.
const time = 100;

export default {
  side: 100,
  steps: time,
  scenario: {
    model: "community",
    seed: 1,
    initial: "initial.tif",
    capacity: "capacity.tif",
    r: 1.1,
    interactions: [
      [0, -0.8],
      [-0.8, 0],
    ],
    kernel: { name: "exponential", rate: 0.002 },
    boundary: "reprising",
    time,
  },
  async writeMaps({ field, land, save }) {
    const dry = land();
    const capacities = [field(20), field(20)].map((values) =>
      values.map((z, cell) => Math.exp(3 + 0.5 * z) * dry[cell]),
    );
    await save("capacity.tif", ...capacities);
    await save("initial.tif", ...capacities.map((band) => band.map((K) => Math.round(K / 2))));
  },
};
