import { InputError } from "@vagile/core";
import type { SparseMatrix } from "@vagile/sparse";
import { cellDetails, describeState, type States, type Walk } from "../chain.js";

/** Refuses a chain in which a walker could go on for ever. */
export function checkAbsorbing(chain: States & Walk): void {
  if (!chain.rowSums.includes(0)) return;
  const node = reachingAbsorption(chain).indexOf(0);
  if (node < 0) return;
  const state = chain.headings?.firstNodes.findLastIndex((first) => first <= node) ?? node;
  const remedy = chain.area
    ? "Give each region a cell with absorption above 0 that its walkers can reach, or make the region no-data."
    : "Give it a path to the last state, which must be the only absorbing one.";
  throw new InputError(
    `A walker that starts at ${describeState(chain, state)} is never absorbed. ${remedy}`,
    { key: chain.area ? "absorption" : "matrix", ...cellDetails(chain, state) },
  );
}

/** Searches against the moves, from every node that absorbs. */
function reachingAbsorption({ moves, rowSums }: Walk): Uint8Array {
  const { starts, sources } = arrivals(moves.system, rowSums);
  const reaches = new Uint8Array(rowSums.length);
  const queue = new Int32Array(rowSums.length);
  let queued = 0;
  for (let node = 0; node < rowSums.length; node++) {
    if (rowSums[node] === 0) continue;
    reaches[node] = 1;
    queue[queued++] = node;
  }
  for (let next = 0; next < queued; next++) {
    for (let entry = starts[queue[next]]; entry < starts[queue[next] + 1]; entry++) {
      if (reaches[sources[entry]]) continue;
      reaches[sources[entry]] = 1;
      queue[queued++] = sources[entry];
    }
  }
  return reaches;
}

/** For each node, those that move to it and do not absorb. A transpose would copy the values too. */
function arrivals({ rows, rowStarts, colIndices, values }: SparseMatrix, rowSums: Float64Array) {
  const forEachMove = (visit: (from: number, to: number) => void) => {
    for (let from = 0; from < rows; from++) {
      if (rowSums[from] > 0) continue;
      for (let entry = rowStarts[from]; entry < rowStarts[from + 1]; entry++) {
        if (values[entry] < 0) visit(from, colIndices[entry]);
      }
    }
  };
  const starts = new Int32Array(rows + 1);
  forEachMove((_from, to) => starts[to]++);
  for (let node = 1; node <= rows; node++) starts[node] += starts[node - 1];
  const sources = new Int32Array(starts[rows]);
  forEachMove((from, to) => (sources[--starts[to]] = from));
  return { starts, sources };
}
