import { Random } from "@vagile/random";
import { Purpose, type Coupling, type Landscape } from "@vagile/single-species/internal";
import type { PlannedInvasion } from "./setup/invasions.js";

function drawValidCell(random: Random, { valid, validCells }: Landscape): number {
  let toSkip = random.integer(validCells);
  return valid.findIndex((isValid) => isValid === 1 && toSkip-- === 0);
}

/** Lands each propagule whole in one valid cell, whatever its capacity. */
export function createArrivals(
  invasions: readonly PlannedInvasion[],
  landscape: Landscape,
  { seed, replicate }: { seed: number; replicate: number },
): Coupling["arrive"] {
  const lastArrival = Math.max(0, ...invasions.map(({ times }) => times[times.length - 1]));
  return (step, populations) => {
    for (const [position, { index, times, size }] of invasions.entries()) {
      if (!times.includes(step)) continue;
      const random = new Random(seed, replicate, index, step, Purpose.arrival, position);
      populations[index].release(drawValidCell(random, landscape), size, `At step ${step}`);
    }
    return step < lastArrival;
  };
}
