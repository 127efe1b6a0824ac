import type { RunControl } from "@vagile/core";
import { createCheckpoint } from "@vagile/core/internal";
import { averageByState, dot, onNodes, spreadOverNodes, startAt } from "../nodes.js";
import { solverOf } from "../solver.js";
import { longTermMatrix } from "./long-term.js";
import { solvePairs } from "./pairs.js";
import type { Query } from "./query.js";
import { shortTermColumns, shortTermEntries, shortTermRows } from "./short-term.js";

/** One result, in the form that the query's `shape` names. */
export type Value = number | Float64Array | number[] | Float64Array[];

/**
 * Answers a query piece by piece, so that a long series need not fit in memory: one value for each
 * of its times, for `absorption` one for each of its causes, and otherwise a single one.
 */
export async function* evaluate(query: Query, control: RunControl = {}): AsyncGenerator<Value> {
  const { signal, onProgress, threads } = control;
  const run = { signal, onProgress, threads };
  signal?.throwIfAborted();
  if (query.metric === "survival" || query.metric === "absorption") yield* totals(query, run);
  else if (query.shape === "matrix") yield await wholeMatrix(query, run);
  else if (query.times) yield* shortTerm(query, query.times, run);
  else yield await longTerm(query, run);
}

function startOf({ chain, init, origins }: Query): Float64Array | undefined {
  if (init) return spreadOverNodes(chain, init);
  return origins.length > 0 ? startAt(chain, origins[0]) : undefined;
}

/** What a walker gathers over its life: a step per visit, or a cause's chance per visit. */
async function* totals(query: Query, control: RunControl) {
  const { chain } = query;
  const perVisit =
    query.metric === "survival"
      ? [new Float64Array(chain.size).fill(1)]
      : query.causes.flatMap((cause) => chain.causes.get(cause) ?? []);
  const solver = await solverOf(chain, control);
  const start = startOf(query);
  const visits = start && (await solver.solveTransposed(start, control));
  for (const values of perVisit) {
    const gains = onNodes(chain, values);
    yield visits ? dot(visits, gains) : averageByState(chain, await solver.solve(gains, control));
  }
}

function shortTerm(query: Query, times: readonly number[], control: RunControl) {
  const start = startOf(query);
  const [dest] = query.dests;
  if (!start) return shortTermColumns(query, dest, times, control);
  return query.shape === "map"
    ? shortTermRows(query, start, times, control)
    : shortTermEntries(query, start, dest, times, control);
}

async function longTerm(query: Query, control: RunControl): Promise<Value> {
  if (query.shape === "pairs") return solvePairs(query, control);
  const { row, column } = longTermMatrix(query);
  const start = startOf(query);
  const dest = query.dests.at(0);
  if (column && dest !== undefined) {
    const values = await column(dest, control);
    return start ? values.from(start) : values.byState();
  }
  if (!row || !start) throw new Error(`${query.metric} has no form for these arguments.`);
  const values = await row(start, control);
  return dest === undefined ? values : values[dest];
}

async function wholeMatrix(query: Query, control: RunControl): Promise<Float64Array[]> {
  const { size } = query.chain;
  const checkpoint = createCheckpoint(control);
  const rows: Float64Array[] = [];
  for (let state = 0; state < size; state++) {
    await checkpoint("origins", state, size);
    const ofRow: Query = { ...query, shape: "map", origins: [{ state }] };
    for await (const row of evaluate(ofRow, { ...control, onProgress: undefined })) {
      rows.push(row as Float64Array);
    }
  }
  await checkpoint("origins", size, size);
  return rows;
}
