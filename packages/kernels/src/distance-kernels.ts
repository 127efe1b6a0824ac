// Distributions of the distance moved. Their density is that of the distance, spread over a circle.
import { defineKernel, type Kernel } from "@vagile/core";
import * as z from "zod";
import { gammaCdf, logGamma, normalCdf } from "./gamma-function.js";
import { exactlyOne, MAX_GAMMA_SHAPE, positive } from "./parameters.js";

/** ln(x ^ power), with 0 ^ 0 as 1, so that a density has its limit at distance 0. */
const logPower = (x: number, power: number) => (power === 0 ? 0 : power * Math.log(x));

/** The exponential distribution of distances. */
export const exponential = defineKernel({
  name: "exponential",
  description: "Exponential distances; give rate or mean",
  parameters: z
    .strictObject({
      rate: positive("1 / mean distance, per map unit").optional(),
      mean: positive("Mean distance, in map units").optional(),
    })
    .check(exactlyOne("rate", "mean")),
  create: ({ mean = NaN, rate = 1 / mean }): Kernel => ({
    cdf: (distance) => -Math.expm1(-rate * distance),
    density: (distance) => (rate * Math.exp(-rate * distance)) / (2 * Math.PI * distance),
  }),
});

/** Distances that are the absolute value of a normal draw. */
export const halfNormal = defineKernel({
  name: "half-normal",
  description: "Distances that are the absolute value of a normal draw",
  parameters: z.strictObject({
    sigma: positive("Standard deviation of the normal draw, in map units"),
  }),
  create({ sigma }) {
    const cdfOfHalfSquare = gammaCdf(0.5);
    const norm = sigma * Math.PI * Math.sqrt(2 * Math.PI);
    return {
      cdf: (distance) => cdfOfHalfSquare((distance / sigma) ** 2 / 2),
      density: (distance) => Math.exp(-((distance / sigma) ** 2) / 2) / (norm * distance),
    };
  },
});

/** Distances whose logarithm is normal. */
export const lognormal = defineKernel({
  name: "lognormal",
  description: "Distances whose logarithm is normal",
  parameters: z.strictObject({
    meanlog: z.number().describe("Mean of the natural log of the distance in map units"),
    sdlog: positive("Standard deviation of the natural log of the distance (no unit)"),
  }),
  create({ meanlog, sdlog }) {
    const normal = normalCdf();
    const score = (distance: number) => (Math.log(distance) - meanlog) / sdlog;
    const norm = sdlog * (2 * Math.PI) ** 1.5;
    return {
      cdf: (distance) => normal(score(distance)),
      density: (distance) =>
        distance === 0 ? 0 : Math.exp(-(score(distance) ** 2) / 2 - 2 * Math.log(distance)) / norm,
    };
  },
});

/** The gamma distribution of distances. */
export const gamma = defineKernel({
  name: "gamma",
  description: "Gamma distances, with mean shape × scale; give scale or rate",
  parameters: z
    .strictObject({
      shape: positive("Above 1, the commonest distance is above 0 (no unit)").max(MAX_GAMMA_SHAPE),
      scale: positive("Mean distance / shape, in map units").optional(),
      rate: positive("1 / scale, per map unit").optional(),
    })
    .check(exactlyOne("scale", "rate")),
  create({ shape, rate = NaN, scale = 1 / rate }) {
    const cdf = gammaCdf(shape);
    const logNorm = logGamma(shape) + Math.log(2 * Math.PI * scale ** 2);
    return {
      cdf: (distance) => cdf(distance / scale),
      density: (distance) =>
        Math.exp(logPower(distance / scale, shape - 2) - distance / scale - logNorm),
    };
  },
});

/** The Weibull distribution of distances. */
export const weibull = defineKernel({
  name: "weibull",
  description: "Weibull distances",
  parameters: z.strictObject({
    shape: positive("Below 1, the tail is fatter than exponential (no unit)"),
    scale: positive("The distance that 63% of moves stay within, in map units"),
  }),
  create({ shape, scale }) {
    const factor = shape / (2 * Math.PI * scale ** 2);
    return {
      cdf: (distance) => -Math.expm1(-((distance / scale) ** shape)),
      density: (distance) =>
        factor * Math.exp(logPower(distance / scale, shape - 2) - (distance / scale) ** shape),
    };
  },
});

/** Every move has the same length. It has no density. */
export const fixed = defineKernel({
  name: "fixed",
  description: "Every move has the same length",
  parameters: z.strictObject({
    distance: z.number().nonnegative().describe("Length of every move, in map units"),
  }),
  create: ({ distance: length }) => ({ cdf: (distance) => (distance >= length ? 1 : 0) }),
});
