import type { Curve } from "./curve.js";

/** The integral of a curve from the first edge up to each edge. */
export interface RunningIntegral {
  readonly edges: number[];
  readonly sums: number[];
}

const MAX_SPLITS = 1_000_000;

export function simpson(width: number, left: number, middle: number, right: number): number {
  return (width * (left + 4 * middle + right)) / 6;
}

/**
 * Simpson's rule on each panel, halved until it is accurate. The rule includes a panel's ends,
 * so no jump can hide between two panels.
 * @param heights - The curve at each of `panelEdges`.
 * @returns Undefined if the curve is too rough to settle.
 */
export function runningIntegral(
  curve: Curve,
  panelEdges: Float64Array,
  heights: Float64Array,
): RunningIntegral | undefined {
  let roughTotal = 0;
  for (let i = 1; i < heights.length; i++) {
    roughTotal += (panelEdges[i] - panelEdges[i - 1]) * Math.min(heights[i - 1], heights[i]);
  }
  const edges = [panelEdges[0]];
  const sums = [0];
  let sum = 0;
  let splits = 0;

  const add = (from: number, to: number, left: number, middle: number, right: number) => {
    const width = to - from;
    const first = curve(from + width / 4);
    const third = curve(to - width / 4);
    const fine = simpson(width / 2, left, first, middle) + simpson(width / 2, middle, third, right);
    const error = Math.abs(fine - simpson(width, left, middle, right));
    const tolerance = 1e-11 * Math.max(roughTotal, sum + fine);
    if (error > tolerance && width > 1e-14 * to && ++splits < MAX_SPLITS) {
      add(from, from + width / 2, left, first, middle);
      add(from + width / 2, to, middle, third, right);
    } else {
      edges.push(to);
      sums.push((sum += fine));
    }
  };
  for (let i = 1; i < heights.length; i++) {
    const from = panelEdges[i - 1];
    const to = panelEdges[i];
    add(from, to, heights[i - 1], curve((from + to) / 2), heights[i]);
  }
  return splits < MAX_SPLITS ? { edges, sums } : undefined;
}
