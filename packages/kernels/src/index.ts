import type { Registry } from "@vagile/core";
import { exponential, fixed, gamma, halfNormal, lognormal, weibull } from "./distance-kernels.js";
import { mixture } from "./mixture.js";
import {
  cauchy,
  cauchy2d,
  exponentialPower,
  gaussian,
  student2dt,
  uniform,
} from "./plane-kernels.js";

export { kernelCdf, kernelDensity } from "./derive.js";
export { exponential, fixed, gamma, halfNormal, lognormal, mixture, weibull };
export { cauchy, cauchy2d, exponentialPower, gaussian, student2dt, uniform };

/** Adds the built-in dispersal kernels to a registry. */
export function register(registry: Registry): void {
  registry.add(exponential, halfNormal, lognormal, gamma, weibull);
  registry.add(gaussian, student2dt, exponentialPower, cauchy2d, cauchy, uniform);
  registry.add(fixed, mixture);
}
