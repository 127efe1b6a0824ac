import { createRaster } from "@vagile/core";
import { simulate } from "@vagile/single-species";

const initial = createRaster({ width: 200, height: 200 }, 20);
const kernel = { name: "exponential", mean: 1 };

export default async (threads) =>
  (await simulate({ initial, capacity: 30, r: 0.7, kernel, time: 3, seed: 1, threads })).series;
