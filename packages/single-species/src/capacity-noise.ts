import type { Band } from "@vagile/core";
import { normal, Random } from "@vagile/random";
import type { Species } from "./setup/species.js";
import { Purpose, type RunKeys } from "./streams.js";

/** Gives the function that multiplies a species' capacity at a step by its lognormal noise. */
export function createCapacityNoise(species: Species, index: number, { seed, replicate }: RunKeys) {
  const { capacitySd, capacityNoise, capacity } = species;
  if (capacitySd === 0) return (values: Band): Band => values;
  const frozen = capacityNoise === "frozen";
  const factors = new Float64Array(species.initial.length);
  const noisy = new Float64Array(factors.length);
  let drawnFor = 0;

  return (values: Band, step: number): Band => {
    // Frozen noise belongs to a band of the capacity, and is the same in every replicate.
    const pattern = frozen && !capacity.changes ? 1 : step;
    if (pattern !== drawnFor) {
      const random = frozen
        ? new Random(seed, 0, index, pattern, Purpose.frozenCapacity)
        : new Random(seed, replicate, index, pattern, Purpose.capacity);
      for (let cell = 0; cell < factors.length; cell++) {
        factors[cell] = Math.exp(normal(random, 0, capacitySd));
      }
      drawnFor = pattern;
    }
    for (let cell = 0; cell < noisy.length; cell++) noisy[cell] = values[cell] * factors[cell];
    return noisy;
  };
}
