import { defineKernel } from "@vagile/core";
import * as z from "zod";

export const logLogistic = defineKernel({
  name: "log-logistic",
  description: "Distances around a median, with a power-law tail",
  parameters: z.strictObject({
    median: z.number().positive().describe("Half of the moves are shorter, in map units"),
    shape: z.number().positive().default(3).describe("Smaller values fatten the tail"),
  }),
  // One member is enough: a model that needs the density derives it.
  create: ({ median, shape }) => ({ cdf: (distance) => 1 / (1 + (median / distance) ** shape) }),
});
