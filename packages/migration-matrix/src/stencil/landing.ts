import { InputError, isInputError, type Kernel } from "@vagile/core";
import { messageOf, quote, tidy } from "@vagile/core/internal";
import { kernelCdf } from "@vagile/kernels";
import { cutRings, shareInRectangle } from "./rings.js";

type Curve = (distance: number) => number;

/** How much of a kernel lands where. */
export interface Landing {
  /** The raw weight of a rectangle whose centre is `distance` away, `north` of it northwards. */
  weight(distance: number, north: number, width: number, height: number): number;
  /** Whether the kernel is too narrow for moves that start at the centres of cells this wide. */
  isNarrowFor(side: number): boolean;
}

function callDensity(kernel: Kernel, distance: number): number | undefined {
  try {
    return kernel.density?.(distance);
  } catch (cause) {
    const problem = `its density failed at distance ${tidy(distance)}: ${messageOf(cause)}`;
    throw new InputError(`kernel: ${problem}. Correct the kernel.`, { key: "kernel", cause });
  }
}

function checkedDensity(kernel: Kernel): Curve {
  return (distance) => {
    const value = callDensity(kernel, distance);
    if (typeof value === "number" && value >= 0 && value < Infinity) return value;
    throw new InputError(
      `kernel: its density gave ${quote(value)} at distance ${tidy(distance)}. ` +
        `Return a finite number of 0 or more.`,
      { key: "kernel" },
    );
  };
}

/** The cdf of a bare density within reach, and the mass that scaling it to 1 took out. */
function integrateDensity(density: Curve, farthest: number): { cdf: Curve; mass: number } {
  const cdf = kernelCdf({ density: (distance) => (distance > farthest ? 0 : density(distance)) });
  // Any ring that holds a fair part of the moves gives the ratio.
  let outer = farthest;
  while (cdf(outer / 2) > 0.5) outer /= 2;
  const slices = 4096;
  const step = outer / 2 / slices;
  let inRing = 0;
  for (let slice = 0; slice < slices; slice++) {
    const distance = outer / 2 + (slice + 0.5) * step;
    inRing += 2 * Math.PI * distance * density(distance) * step;
  }
  return { cdf, mass: inRing / (cdf(outer) - cdf(outer / 2)) };
}

/**
 * Reads a density at the centre of each cell, unless it is missing or misleads at the source, where
 * that of a distance distribution is infinite or 0. Then every cell gets its share of the cdf.
 */
export function chooseLanding(kernel: Kernel, ringWidth: number, farthest: number): Landing {
  const density = checkedDensity(kernel);
  const peak = callDensity(kernel, 0);
  const bareDensity = kernel.density && !kernel.cdf;
  if (peak !== undefined && Number.isFinite(peak) && (peak !== 0 || bareDensity)) {
    return {
      weight: (distance, _, width, height) => width * height * density(distance),
      isNarrowFor: (side) => density(side / 2) < 0.5 * peak,
    };
  }
  const { cdf, mass } = bareDensity
    ? integrateDensity(density, farthest)
    : { cdf: kernelCdf(kernel), mass: 1 };
  const rings = cutRings(cdf, ringWidth, farthest);
  return {
    weight(distance, north, width, height) {
      const east = Math.sqrt(Math.max(0, distance ** 2 - north ** 2));
      return mass * shareInRectangle(rings, east < width / 4 ? 0 : east, north, width, height);
    },
    // Moves of no length stay in their cell wherever they start.
    isNarrowFor: (side) => cdf(side / 2) - cdf(0) > 0.7 * (1 - cdf(0)),
  };
}

export function hasFiniteMass(kernel: Kernel): boolean {
  try {
    if (kernel.density && !kernel.cdf) kernelCdf(kernel);
    return true;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}
