import type { Band } from "@vagile/core";
import { poisson, Random } from "@vagile/random";
import { Purpose, type Coupling, type Setup, type Species } from "@vagile/single-species/internal";
import { createArrivals } from "./arrivals.js";
import { createPressure } from "./pressure.js";
import type { Community } from "./setup/set-up.js";

/** Each species' numbers as given, or else drawn for the seed: the same in every replicate. */
export async function startingNumbers({ species }: Community, seed: number): Promise<Band[]> {
  const bands: Band[] = [];
  for (const [index, { initial, capacity }] of species.entries()) {
    const random = new Random(seed, 0, index, 1, Purpose.initial);
    const draw = (K: number) => (Number.isNaN(K) ? NaN : poisson(random, K));
    bands.push(initial ?? new Float64Array(await capacity.reader()(1)).map(draw));
  }
  return bands;
}

/** What the engine needs for one run of a community. */
export async function start(
  community: Community,
  keys: { seed: number; replicate: number },
): Promise<{ setup: Setup; coupling: Coupling }> {
  const { landscape, interactions, invasions } = community;
  const numbers = await startingNumbers(community, keys.seed);
  const species = community.species.map((one, index): Species => {
    const invades = invasions.some((invasion) => invasion.index === index);
    // Multiplying keeps no-data as it is.
    return { ...one, initial: invades ? numbers[index].map((count) => count * 0) : numbers[index] };
  });
  return {
    setup: { ...community, species },
    coupling: {
      ...createPressure(interactions, landscape.valid.length),
      arrive: createArrivals(invasions, landscape, keys),
    },
  };
}
