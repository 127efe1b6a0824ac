// Densities over the plane. Their cdf is the mass within a disc.
import { defineKernel, type Kernel } from "@vagile/core";
import * as z from "zod";
import { gammaCdf, logGamma } from "./gamma-function.js";
import { MAX_GAMMA_SHAPE, positive } from "./parameters.js";

const peakWidth = () => positive("Width of the central peak, in map units");
const cutOff = () =>
  positive("Longest move, in map units. With it the kernel has mass 1").optional();

/** A normal step along each axis. */
export const gaussian = defineKernel({
  name: "gaussian",
  description: "A normal step along each axis",
  parameters: z.strictObject({
    sigma: positive("Standard deviation along each axis, in map units"),
  }),
  create({ sigma }) {
    const twiceVariance = 2 * sigma ** 2;
    return {
      cdf: (distance) => -Math.expm1(-(distance ** 2) / twiceVariance),
      density: (distance) => Math.exp(-(distance ** 2) / twiceVariance) / (Math.PI * twiceVariance),
    };
  },
});

function bivariateStudent(scale: number, shape: number): Kernel {
  const peak = shape / (Math.PI * scale ** 2);
  // log1p and expm1 keep their digits at distances far below the scale.
  const spread = (distance: number) => Math.log1p((distance / scale) ** 2);
  return {
    cdf: (distance) => -Math.expm1(-shape * spread(distance)),
    density: (distance) => peak * Math.exp(-(shape + 1) * spread(distance)),
  };
}

/** The bivariate Student ("2Dt") kernel: most moves are short, a few very long. */
export const student2dt = defineKernel({
  name: "student-2dt",
  description: "Bivariate Student (2Dt): most moves are short, a few very long",
  parameters: z.strictObject({
    scale: peakWidth(),
    shape: positive("Smaller values fatten the tail (no unit)").default(2),
  }),
  create: ({ scale, shape }) => bivariateStudent(scale, shape),
});

/** The bivariate Cauchy kernel, whose tail is so fat that it has no mean distance. */
export const cauchy2d = defineKernel({
  name: "cauchy2d",
  description: "Bivariate Cauchy: a very fat tail, and mass 1",
  parameters: z.strictObject({ sigma: peakWidth() }),
  create: ({ sigma }) => bivariateStudent(sigma, 0.5),
});

/** A density in proportion to exp(-(distance / scale) ^ shape). */
export const exponentialPower = defineKernel({
  name: "exponential-power",
  description: "A density in proportion to exp(-(distance / scale) ^ shape)",
  parameters: z.strictObject({
    scale: positive("Distance at which the density falls to 1/e of its peak, in map units"),
    shape: positive("2 is Gaussian; below 1 the tail is fat (no unit)").min(2 / MAX_GAMMA_SHAPE),
  }),
  create({ scale, shape }) {
    const cdf = gammaCdf(2 / shape);
    const logDisc = logGamma(1 + 2 / shape);
    const logNorm = logDisc + Math.log(Math.PI * scale ** 2);
    return {
      cdf(distance) {
        const fall = (distance / scale) ** shape;
        // With a large shape the power underflows where the density is flat and the mass is not 0.
        return fall < 1e-20 ? Math.exp(2 * Math.log(distance / scale) - logDisc) : cdf(fall);
      },
      density: (distance) => Math.exp(-((distance / scale) ** shape) - logNorm),
    };
  },
});

/** A density cut off at `radius` and scaled to mass 1, given its mass within any distance. */
function truncate(
  density: (distance: number) => number,
  massWithin: (distance: number) => number,
  radius: number | undefined,
): Kernel {
  if (radius === undefined) return { density };
  const mass = massWithin(radius);
  return {
    cdf: (distance) => (distance < radius ? massWithin(distance) / mass : 1),
    density: (distance) => (distance <= radius ? density(distance) / mass : 0),
  };
}

/** The Cauchy curve as a density over the plane. Without a `radius` its mass is infinite. */
export const cauchy = defineKernel({
  name: "cauchy",
  description: "The Cauchy curve over the plane; its mass is infinite without a radius",
  parameters: z.strictObject({ sigma: peakWidth(), radius: cutOff() }),
  create: ({ sigma, radius }) =>
    truncate(
      (distance) => 1 / (Math.PI ** 2 * (sigma ** 2 + distance ** 2)),
      (distance) => Math.log1p((distance / sigma) ** 2) / Math.PI,
      radius,
    ),
});

/** The same density everywhere. Without a `radius` its mass is infinite. */
export const uniform = defineKernel({
  name: "uniform",
  description: "The same density everywhere; its mass is infinite without a radius",
  parameters: z
    .strictObject({
      sigma: positive("Without a radius the density is 1 / sigma²; in map units").default(1),
      radius: cutOff(),
    })
    .refine(
      ({ sigma, radius }) => sigma === 1 || radius === undefined,
      "sigma has no effect once a radius is given. Remove one of them.",
    ),
  create: ({ sigma, radius }) =>
    truncate(
      () => 1 / sigma ** 2,
      (distance) => Math.PI * (distance / sigma) ** 2,
      radius,
    ),
});
