import type { BoundaryTable, Reach } from "@vagile/boundaries/internal";
import type { Boundary, Kernel } from "@vagile/core";
import { doubtKernelUnit } from "@vagile/core/internal";
import { kernelCdf } from "@vagile/kernels";
import type { Landscape } from "../landscape.js";
import { directionMatters, tabulateEdges } from "./edges.js";
import { planFarMoves, type FarMoves } from "./far-moves.js";
import { chooseNearRings, type NearRings } from "./near-rings.js";
import { ringChances, type RingChances } from "./ring-chances.js";
import { lastRingOnMap, reachOfRings } from "./ring-geometry.js";

/** A kernel and a boundary as tables, which unlike closures can be sent to a worker. */
export interface DispersalPlan {
  readonly chances: RingChances;
  readonly near: NearRings;
  readonly edges: BoundaryTable;
  readonly farMoves: FarMoves;
  /** How many rows and columns from its source a move can end, before the boundary acts. */
  readonly reach: Reach;
}

/** On a tiny torus, rings must still be followed until they cover it evenly. */
const FEWEST_RINGS_FOLLOWED = 256;

export function planDispersal(
  { grid, valid, rings }: Landscape,
  kernel: Kernel,
  boundary: Boundary,
  keys: { kernel: string; boundary: string },
): DispersalPlan {
  const onMap = lastRingOnMap(rings);
  const followed = Math.max(FEWEST_RINGS_FOLLOWED, 2 * onMap);
  const { rows, cols } = reachOfRings(rings, followed);
  const tableReach = {
    rows: Math.max(rows, 2 * grid.height),
    cols: Math.max(cols, 2 * grid.width),
  };
  const edges = tabulateEdges(boundary, grid, tableReach, keys.boundary);
  const ringLimit = directionMatters(edges) ? followed : onMap;
  const chances = ringChances(kernelCdf(kernel, keys.kernel), rings.unit, ringLimit, keys.kernel);
  const farMoves = planFarMoves(edges, grid.width, valid);
  const near = chooseNearRings(rings, chances);
  return { chances, near, edges, farMoves, reach: reachOfRings(rings, chances.lastRing) };
}

/** A warning when the kernel's distances look as if they were in another unit than the map's. */
export function doubtKernel(
  { grid, rings }: Landscape,
  kernel: Kernel,
  { chances }: DispersalPlan,
  key: string,
): string | undefined {
  return doubtKernelUnit(key, kernel, grid, {
    halfCell: rings.unit / 2,
    withinCell: chances.upTo[0],
    withinMap: chances.upTo[Math.min(chances.lastRing, lastRingOnMap(rings))],
  });
}
