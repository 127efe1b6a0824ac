// Conversions between states and nodes, which differ only in a correlated walk.
import { InputError } from "@vagile/core";
import { cellDetails, describeState, type ChainData, type Walk } from "./chain.js";
import { HEADINGS } from "./compass.js";
import type { Heading } from "./options.js";

export function nodesOf({ headings }: Walk, state: number): number[] {
  if (!headings) return [state];
  const first = headings.firstNodes[state];
  return Array.from({ length: headings.firstNodes[state + 1] - first }, (_, k) => first + k);
}

export const zerosByNode = (walk: Walk) => new Float64Array(walk.rowSums.length);

/** Gives each node its state's value. */
export function onNodes({ headings }: Pick<Walk, "headings">, values: Float64Array): Float64Array {
  if (!headings) return values;
  const { firstNodes, shares } = headings;
  const copied = new Float64Array(shares.length);
  for (let state = 0; state < values.length; state++) {
    copied.fill(values[state], firstNodes[state], firstNodes[state + 1]);
  }
  return copied;
}

/** Shares each state's walkers among its headings. */
export function spreadOverNodes(walk: Walk, counts: Float64Array): Float64Array {
  const shares = walk.headings?.shares;
  return shares ? onNodes(walk, counts).map((count, node) => count * shares[node]) : counts;
}

export function sumByState({ headings }: Walk, values: Float64Array): Float64Array {
  if (!headings) return values;
  const { firstNodes } = headings;
  const sums = new Float64Array(firstNodes.length - 1);
  for (let state = 0; state < sums.length; state++) {
    for (let node = firstNodes[state]; node < firstNodes[state + 1]; node++) {
      sums[state] += values[node];
    }
  }
  return sums;
}

/** The expected value for a walker that starts in each state. */
export function averageByState(walk: Walk, values: Float64Array): Float64Array {
  const shares = walk.headings?.shares;
  if (!shares) return values;
  const weighted = values.map((value, node) => value * shares[node]);
  return sumByState(walk, weighted);
}

/** One walker's start. `node` is set when it has a heading. */
export interface Origin {
  readonly state: number;
  readonly node?: number;
}

function sharesAt(walk: Walk, { state, node }: Origin): [node: number, share: number][] {
  if (node !== undefined) return [[node, 1]];
  return nodesOf(walk, state).map((each) => [each, walk.headings?.shares[each] ?? 1]);
}

export function startAt(walk: Walk, origin: Origin): Float64Array {
  const start = zerosByNode(walk);
  for (const [node, share] of sharesAt(walk, origin)) start[node] = share;
  return start;
}

/** The expected value for one walker. */
export function valueAt(walk: Walk, origin: Origin, values: Float64Array): number {
  return sharesAt(walk, origin).reduce((sum, [node, share]) => sum + share * values[node], 0);
}

/** `value` on the nodes of one state, and 0 elsewhere. */
export function marking(walk: Walk, state: number, value = 1): Float64Array {
  const marks = zerosByNode(walk);
  for (const node of nodesOf(walk, state)) marks[node] = value;
  return marks;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** The node of a state that leaves by a heading. */
export function nodeFacing(chain: ChainData, state: number, heading: Heading, key: string): number {
  const nodes = nodesOf(chain, state);
  const open = nodes.flatMap((node) => HEADINGS[chain.headings?.compassPoints[node] ?? -1] ?? []);
  if (open.includes(heading)) return nodes[open.indexOf(heading)];
  const remedy = open.length > 0 ? `Choose from: ${open.join(", ")}.` : "Remove the heading.";
  throw new InputError(
    `${key}: no move leads ${heading} from ${describeState(chain, state)}. ${remedy}`,
    { key, ...cellDetails(chain, state) },
  );
}
