import { sumByState } from "../nodes.js";
import type { Query } from "./query.js";

/** What one visit to each state counts for: its absorption in mortality, and otherwise 1. */
export function visitWeights({ chain, metric, causes }: Query): Float64Array | undefined {
  if (metric !== "mortality") return undefined;
  return causes.length > 0 ? chain.causes.get(causes[0]) : chain.absorption;
}

/** The query's metric by state, from visits by node. It may overwrite `visits`. */
export function weighVisits(query: Query, visits: Float64Array): Float64Array {
  const byState = sumByState(query.chain, visits);
  const weights = visitWeights(query);
  if (weights)
    for (let state = 0; state < byState.length; state++) byState[state] *= weights[state];
  return byState;
}
