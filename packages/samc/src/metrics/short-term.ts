import type { RunControl } from "@vagile/core";
import { averageByState, dot, marking, nodesOf, zerosByNode } from "../nodes.js";
import type { Iteration } from "../stepping/request.js";
import { stepBackward } from "./one-step.js";
import type { Query } from "./query.js";
import { visitWeights, weighVisits } from "./visits.js";

type Times = readonly number[];

async function* run({ chain }: Query, iteration: Iteration, control: RunControl) {
  const { iterate } = await import("../stepping/iterate.js");
  yield* iterate(chain.moves, iteration, control);
}

/** Distribution steps x itself. The others sum its powers by Horner's rule, which only adds. */
function seed({ metric, chain }: Query, x: Float64Array) {
  return metric === "distribution" ? { start: x } : { start: zerosByNode(chain), source: x };
}

/** ψ M at each time, by state. */
export async function* shortTermRows(
  query: Query,
  start: Float64Array,
  times: Times,
  control: RunControl,
): AsyncGenerator<Float64Array> {
  const iteration = { direction: "forward", times, ...seed(query, start) } as const;
  for await (const visits of run(query, iteration, control)) yield weighVisits(query, visits);
}

function columnsByNode(query: Query, dest: number, times: Times, control: RunControl) {
  const { chain, metric } = query;
  const target = marking(chain, dest, visitWeights(query)?.[dest]);
  const terms =
    metric === "dispersal"
      ? { ...seed(query, stepBackward(chain.moves, target)), blocked: nodesOf(chain, dest) }
      : seed(query, target);
  return run(query, { direction: "backward", times, ...terms }, control);
}

/** A column of M at each time, by state. */
export async function* shortTermColumns(
  query: Query,
  dest: number,
  times: Times,
  control: RunControl,
): AsyncGenerator<Float64Array> {
  for await (const column of columnsByNode(query, dest, times, control)) {
    yield averageByState(query.chain, column);
  }
}

/** An entry of ψ M at each time. */
export async function* shortTermEntries(
  query: Query,
  start: Float64Array,
  dest: number,
  times: Times,
  control: RunControl,
): AsyncGenerator<number> {
  for await (const column of columnsByNode(query, dest, times, control)) yield dot(start, column);
}
