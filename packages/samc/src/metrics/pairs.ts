import type { RunControl } from "@vagile/core";
import { createCheckpoint } from "@vagile/core/internal";
import { startAt } from "../nodes.js";
import { iterates } from "../solver.js";
import { longTermMatrix } from "./long-term.js";
import type { Query } from "./query.js";

/** The positions at which each distinct state stands in a list. */
function positionsByState(states: readonly number[]): number[][] {
  const groups = new Map<number, number[]>();
  states.forEach((state, position) => {
    const group = groups.get(state);
    if (group) group.push(position);
    else groups.set(state, [position]);
  });
  return [...groups.values()];
}

/** A long-term metric for each pair, by one solve per distinct origin or dest, whichever are fewer. */
export async function solvePairs(query: Query, control: RunControl): Promise<number[]> {
  const { chain, origins, dests } = query;
  const { row, column } = longTermMatrix(query);
  const byOrigin = positionsByState(origins.map(({ state }) => state));
  const byDest = positionsByState(dests);
  // A row of dispersal needs the factors, which a column does not.
  const hasRows = row !== undefined && !(query.metric === "dispersal" && iterates(chain));
  const useRows = hasRows && byOrigin.length < byDest.length;
  const groups = useRows ? byOrigin : byDest;
  const checkpoint = createCheckpoint(control);
  const results = dests.map(() => NaN);
  for (const [done, pairs] of groups.entries()) {
    await checkpoint("pairs", done, groups.length);
    if (useRows) {
      const values = await row(startAt(chain, origins[pairs[0]]), control);
      for (const pair of pairs) results[pair] = values[dests[pair]];
    } else if (column) {
      const values = await column(dests[pairs[0]], control);
      for (const pair of pairs) results[pair] = values.at(origins[pair]);
    }
  }
  await checkpoint("pairs", groups.length, groups.length);
  return results;
}
