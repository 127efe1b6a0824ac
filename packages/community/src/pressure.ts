import type { Band } from "@vagile/core";
import type { Coupling } from "@vagile/single-species/internal";
import type { InteractionMatrix } from "./setup/interactions.js";

/** A species that is present and acts on another. */
interface Actor {
  readonly effect: number;
  readonly counts: Float64Array;
}

/** So that all species' counts in a block stay in the processor's cache while they are reread. */
const CELLS_PER_BLOCK = 1024;

/** Four actors to a pass, since reading and writing the sums is most of the cost. */
function sumEffects(sums: Float64Array, actors: readonly Actor[], first: number, end: number) {
  sums.fill(0, first, end);
  let next = 0;
  for (; next + 4 <= actors.length; next += 4) {
    const { effect: a, counts: countsA } = actors[next];
    const { effect: b, counts: countsB } = actors[next + 1];
    const { effect: c, counts: countsC } = actors[next + 2];
    const { effect: d, counts: countsD } = actors[next + 3];
    for (let cell = first; cell < end; cell++) {
      sums[cell] += a * countsA[cell] + b * countsB[cell] + c * countsC[cell] + d * countsD[cell];
    }
  }
  for (; next < actors.length; next++) {
    const { effect, counts } = actors[next];
    for (let cell = first; cell < end; cell++) sums[cell] += effect * counts[cell];
  }
}

function addCapacity(sums: Float64Array, own: Band): Float64Array {
  for (let cell = 0; cell < sums.length; cell++) sums[cell] = Math.max(0, own[cell] + sums[cell]);
  return sums;
}

/**
 * How species change each other's capacity: max(0, K + Σ a N), with N of the step before. Effects
 * of 0 and absent species are left out, so they cost neither time nor memory.
 */
export function createPressure(
  interactions: InteractionMatrix,
  cells: number,
): Pick<Coupling, "remember" | "capacityOf"> {
  const sums = interactions.map((row) => new Float64Array(row.some(Boolean) ? cells : 0));
  let actorsOn: Actor[][] = [];
  return {
    remember(populations) {
      actorsOn = interactions.map((row) =>
        populations.flatMap(({ counts, total }, actor) =>
          row[actor] !== 0 && total > 0 ? [{ effect: row[actor], counts }] : [],
        ),
      );
      for (let first = 0; first < cells; first += CELLS_PER_BLOCK) {
        const end = Math.min(cells, first + CELLS_PER_BLOCK);
        for (let species = 0; species < sums.length; species++) {
          if (actorsOn[species].length > 0)
            sumEffects(sums[species], actorsOn[species], first, end);
        }
      }
    },
    // The engine asks once a step for each species, so the sums can become the capacity in place.
    capacityOf: (species, own) =>
      actorsOn[species].length > 0 ? addCapacity(sums[species], own) : own,
  };
}
