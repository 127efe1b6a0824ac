import type { ModelInputs } from "@vagile/core";
import { createChain } from "../building/create-chain.js";
import type { Keys } from "./keys.js";

/**
 * A plain walk on the cells of a map whose own chain cannot be built, so that `init` and the
 * metrics can still be checked. It is never run.
 */
export async function readStandInChain(keys: Keys, path: string, inputs: ModelInputs) {
  const { causes, init, directions, kappa } = keys;
  const map = await inputs.readMap("resistance", path);
  const filled = (value: number) => map.bands[0].map((own) => (Number.isNaN(own) ? NaN : value));
  const banded = typeof causes === "string" ? await inputs.openMap("causes", causes) : undefined;
  const chain = await createChain({
    resistance: { ...map, bands: [filled(1)] },
    absorption: 0.5,
    ...{ directions, kappa },
    causes: banded
      ? {
          grid: map.grid,
          bandNames: banded.bandNames,
          bands: Array.from({ length: banded.bandCount }, () => filled(0)),
        }
      : typeof causes === "object"
        ? Object.fromEntries(Object.keys(causes).map((name) => [name, 0]))
        : undefined,
  });
  if (typeof init === "string") return { chain, init: await inputs.readMap("init", init) };
  return { chain, init: typeof init === "object" ? 1 : init };
}
