import type { RunControl } from "@vagile/core";
import type { Solver } from "@vagile/sparse";
import type { Walk } from "../chain.js";
import { nodesOf, zerosByNode } from "../nodes.js";

/**
 * Overwrites `x` with the solution of `block` y = x, and `block` with its factors. A block of F is
 * the inverse of an M-matrix, so its pivots are positive in any order.
 */
export function solveBlock(block: Float64Array, x: Float64Array): void {
  const size = x.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = block[row * size + pivot] / block[pivot * size + pivot];
      for (let col = pivot + 1; col < size; col++) {
        block[row * size + col] -= factor * block[pivot * size + col];
      }
      x[row] -= factor * x[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let col = row + 1; col < size; col++) x[row] -= block[row * size + col] * x[col];
    x[row] /= block[row * size + row];
  }
}

/** The nodes J of a dest, with their columns of F. */
export interface Target {
  readonly nodes: readonly number[];
  /** The chance of being in J now or later, by node. */
  readonly chances: Float64Array;
  /** F[:,J] F[J,J]⁻¹ x[J]: the expected x at the node where J is first entered, or 0 if never. */
  onArrival(x: Float64Array): Float64Array;
}

export async function solveTarget(
  walk: Walk,
  dest: number,
  solver: Solver,
  control: RunControl,
): Promise<Target> {
  const nodes = nodesOf(walk, dest);
  const columns: Float64Array[] = [];
  for (const node of nodes) {
    const unit = zerosByNode(walk);
    unit[node] = 1;
    columns.push(await solver.solve(unit, control));
  }
  const block = nodes.flatMap((node) => columns.map((column) => column[node]));
  const extend = (atNodes: number[]) => {
    const weights = Float64Array.from(atNodes);
    solveBlock(Float64Array.from(block), weights);
    const sum = zerosByNode(walk);
    columns.forEach((column, k) => {
      for (let node = 0; node < sum.length; node++) sum[node] += weights[k] * column[node];
    });
    nodes.forEach((node, k) => (sum[node] = atNodes[k]));
    return sum;
  };
  return {
    nodes,
    chances: extend(nodes.map(() => 1)),
    onArrival: (x) => extend(nodes.map((node) => x[node])),
  };
}
