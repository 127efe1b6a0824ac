import type { ChosenDistribution } from "./choose.js";
import { interpolate } from "./interpolate.js";
import { poissonQuantile } from "./poisson.js";

/** Turns a standard normal score into the value with the same rank in another distribution. */
export type Marginal = (score: number) => number;

const BELOW_ONE = 1 - Number.EPSILON / 2;

/** Loads only the special functions that this distribution needs. */
export async function createMarginal(chosen: ChosenDistribution): Promise<Marginal> {
  if (typeof chosen !== "function") {
    if (chosen.name === "normal") return (score) => chosen.mean + chosen.sd * score;
    if (chosen.name === "lognormal") {
      return (score) => Math.exp(chosen.meanlog + chosen.sdlog * score);
    }
  }
  const { default: erfc } = await import("@stdlib/math-base-special-erfc");
  const below = (score: number) => Math.min(BELOW_ONE, erfc(-score / Math.SQRT2) / 2);
  const hazard = (score: number) =>
    score < 0 ? -Math.log1p(-below(score)) : -Math.log(below(-score));
  if (typeof chosen === "function") return (score) => chosen(below(score));
  switch (chosen.name) {
    case "uniform":
      return (score) => chosen.min + (chosen.max - chosen.min) * below(score);
    case "exponential": {
      const mean = chosen.mean ?? 1 / (chosen.rate ?? 1);
      return (score) => mean * hazard(score);
    }
    case "weibull":
      return (score) => chosen.scale * hazard(score) ** (1 / chosen.shape);
    case "gamma": {
      const { default: quantile } = await import("@stdlib/stats-base-dists-gamma-quantile");
      const rate = chosen.rate ?? 1 / (chosen.scale ?? 1);
      return interpolate((score) => quantile(below(score), chosen.shape, rate));
    }
    case "beta": {
      const { default: quantile } = await import("@stdlib/stats-base-dists-beta-quantile");
      return interpolate((score) => quantile(below(score), chosen.shape1, chosen.shape2));
    }
    case "poisson": {
      const quantile = poissonQuantile(chosen.mean);
      return (score) => quantile(below(score));
    }
  }
}
