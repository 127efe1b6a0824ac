import { checkLayer, createCheckpoint, defineModel } from "@vagile/core";
import { mapPathKey, onlyBand, pluginKey } from "@vagile/core";
import * as z from "zod";

const CAPACITY = {
  holds: (value) => value >= 0 && value < Infinity,
  must: "finite and 0 or more",
  remedy: "Use 0 where nothing can live.",
};
const SHARE = {
  holds: (value) => value >= 0 && value <= 1,
  must: "from 0 to 1",
  remedy: "Divide percentages by 100.",
};

export default defineModel({
  name: "harvest",
  description: "A sedentary stock regrows in each cell, and a share of it is taken at each step",
  parameters: z.strictObject({
    capacity: mapPathKey().describe("Carrying capacity, at which the stock starts"),
    effort: mapPathKey().describe("The share taken at each step, from 0 to 1"),
    r: z.number().positive().describe("Intrinsic growth rate per step"),
    growth: pluginKey("growth").default("beverton-holt").describe("The growth function"),
    steps: z.int().min(1).default(50).describe("Number of harvests"),
  }),
  example: async () => (await import("./example.js")).example(),
  create: (keys) => ({
    async estimate(inputs) {
      const { grid } = await inputs.openMap("capacity", keys.capacity);
      const cells = grid.width * grid.height;
      return {
        memoryBytes: 3 * 8 * cells,
        diskBytes: 4 * cells + 40 * keys.steps,
        advice: "Crop the maps.",
      };
    },
    async prepare(inputs) {
      const growth = inputs.plugin("growth", "growth", keys.growth);
      const capacity = await readLayer(inputs, "capacity", keys.capacity);
      const effort = await readLayer(inputs, "effort", keys.effort);
      checkLayer(capacity, capacity, [CAPACITY]);
      checkLayer(capacity, effort, [SHARE]);
      return { run: (context) => harvest({ ...keys, growth, capacity, effort }, context) };
    },
  }),
});

async function readLayer(inputs, key, path) {
  const map = await inputs.readMap(key, path);
  return { key, file: map.file, grid: map.grid, values: onlyBand(key, map) };
}

async function harvest({ capacity, effort, growth, r, steps }, context) {
  const { outputs } = context;
  const checkpoint = createCheckpoint(context);
  const series = outputs.table("series", {
    title: "Stock and yield",
    columns: ["time", "stock", "yield"],
    curves: { x: "time", y: ["stock", "yield"] },
  });
  // A job may run many times, so it leaves its inputs as they are.
  const stock = Float64Array.from(capacity.values);
  for (let time = 1; time <= steps; time++) {
    let [left, taken] = [0, 0];
    for (let cell = 0; cell < stock.length; cell++) {
      if (Number.isNaN(stock[cell])) continue;
      const grown = growth(stock[cell], r, capacity.values[cell]);
      stock[cell] = grown * (1 - effort.values[cell]);
      left += stock[cell];
      taken += grown - stock[cell];
    }
    await series.write([[time, left, taken]]);
    if (time === steps) outputs.value("finalYield", taken);
    await checkpoint("harvesting", time, steps);
  }
  const about = { grid: capacity.grid, dataType: "float32", title: "Stock after the last harvest" };
  await outputs.map("stock", about).write(stock);
}
