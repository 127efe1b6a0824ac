import type { Kernel } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { checkCdf } from "./check-cdf.js";
import { blaming, kernelError, type Curve } from "./curve.js";
import { differentiate } from "./differentiate.js";
import { drawDistances, sampleCdf, sampleDensity } from "./from-sample.js";
import { integrate } from "./integrate.js";

/**
 * The share of a kernel's moves that are no longer than a distance. It is the kernel's own `cdf`,
 * or else the integral of its `density` scaled to 1, or else comes from many draws of `sample`.
 * @param key - The option that holds the kernel, for messages.
 * @throws InputError if the kernel's mass is infinite or 0, or it gives impossible values.
 */
export function kernelCdf(kernel: Kernel, key = "kernel"): (distance: number) => number {
  if (kernel.cdf) {
    const cdf = kernel.cdf.bind(kernel);
    checkCdf(blaming(cdf, "cdf", key), key);
    return cdf;
  }
  if (kernel.density) return integrate(kernel.density.bind(kernel), key).cdf;
  return sampleCdf(drawsOf(kernel, key));
}

/**
 * The chance per unit area of landing at a point a distance away. It is the kernel's own `density`,
 * unscaled, or else the slope of its `cdf`, or else comes from many draws of `sample`.
 * It may be infinite at distance 0.
 * @param key - The option that holds the kernel, for messages.
 * @throws InputError if some moves have exactly the same length, or it gives impossible values.
 */
export function kernelDensity(kernel: Kernel, key = "kernel"): (distance: number) => number {
  if (kernel.density) return kernel.density.bind(kernel);
  if (kernel.cdf) return differentiate(blaming(kernelCdf(kernel, key), "cdf", key), key);
  return sampleDensity(drawsOf(kernel, key), key);
}

/** As {@link kernelDensity}, but a density that comes without a cdf is scaled to mass 1. */
export function normalizedDensity(kernel: Kernel, key: string): Curve {
  const density = kernelDensity(kernel, key);
  if (kernel.cdf || !kernel.density) return density;
  const { mass } = integrate(density, key);
  return (distance) => density(distance) / mass;
}

function drawsOf(kernel: Kernel, key: string): Float64Array {
  if (kernel.sample) return drawDistances(blaming(kernel.sample.bind(kernel), "sample", key), key);
  throw kernelError(
    key,
    `a kernel needs a function cdf, density or sample, got ${quote(kernel)}. ` +
      `To make one from a plugin or its name, use resolvePlugin.`,
  );
}
