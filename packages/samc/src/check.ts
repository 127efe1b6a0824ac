import { InputError } from "@vagile/core";
import { checkValues } from "@vagile/core/internal";
import { dataOf, isChain, type Chain } from "./chain.js";
import { checkAligned, isMap, toLayer } from "./layers.js";
import type { MapInput, StateValues } from "./options.js";
import { FINITE, NOT_NEGATIVE, readStateValues } from "./state-values.js";

/** Throws unless each map is finite, and all share one grid and their no-data cells. */
export function check(map: MapInput, ...others: MapInput[]): void;
/**
 * Throws unless a map is finite and fits the chain, or a list holds one finite value per state,
 * none negative and not all 0.
 */
export function check(chain: Chain, values: StateValues): void;
export function check(first: Chain | MapInput, ...others: StateValues[]): void {
  if (isChain(first)) {
    checkAgainstChain(first, others[0]);
    return;
  }
  const reference = toLayer("map 1", first);
  checkValues(reference, FINITE);
  others.forEach((other, index) => {
    const layer = toLayer(`map ${index + 2}`, other, reference.grid);
    checkAligned(reference, layer);
    checkValues(layer, FINITE);
  });
}

function checkAgainstChain(chain: Chain, given: StateValues): void {
  const key = "values";
  const values = readStateValues(dataOf(chain), key, given, isMap(given) ? FINITE : NOT_NEGATIVE);
  if (isMap(given) || values.some((value) => value > 0)) return;
  throw new InputError(`${key} are all 0. Make at least one positive.`, { key });
}
