import { defineObservationError, InputError } from "@vagile/core";
import * as z from "zod";

/** Multiplies each count by exp(Normal(0, sd)). The median is the true count. */
export const lognormalError = defineObservationError({
  name: "lognormal",
  aliases: ["rlnorm"],
  description: "Multiplies each count by exp(Normal(0, sd)), without rounding",
  parameters: z.strictObject({
    sd: z.number().min(0).describe("Standard deviation on the log scale"),
  }),
  create:
    ({ sd }) =>
    (n, random) =>
      n === 0 ? 0 : n * Math.exp(random.normal(0, sd)),
});

/** Imperfect detection: each individual is seen or missed on its own. */
export const binomialError = defineObservationError({
  name: "binomial",
  aliases: ["rbinom"],
  description: "Each individual is seen or missed on its own",
  parameters: z.strictObject({
    detection: z.number().min(0).max(1).describe("Chance of detecting an individual"),
  }),
  create:
    ({ detection }) =>
    (n, random) => {
      if (Number.isInteger(n)) return random.binomial(n, detection);
      throw new InputError("binomial needs whole counts. Round the map, or choose lognormal.");
    },
});
