import type { Landscape, LandscapeOptions } from "./options.js";
import { setUp } from "./set-up.js";

/**
 * Generates spatially autocorrelated layers: Gaussian random fields with covariance
 * `exp(-h / range)`, mixed to correlate with each other and then given their distribution.
 */
export async function generateLandscape(options: LandscapeOptions): Promise<Landscape> {
  const setup = setUp(options);
  const { drawLandscape } = await import("./engine.js");
  const drawn = await drawLandscape(setup, options);
  return { ...drawn, warnings: [...setup.warnings, ...drawn.warnings] };
}
