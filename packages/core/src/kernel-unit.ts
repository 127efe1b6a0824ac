import { tidy, type Grid } from "./grid.js";
import type { Kernel } from "./plugins/movement.js";

/** How a kernel's moves compare with a map. */
export interface MoveShares {
  /** In the kernel's unit. */
  readonly halfCell: number;
  /** The share of moves that are no longer than half a cell. */
  readonly withinCell: number;
  /** The share that are no longer than the map. */
  readonly withinMap: number;
}

/** A warning when a kernel's distances look as if they were in another unit than the map's. */
export function doubtKernelUnit(
  key: string,
  kernel: Kernel,
  { crs }: Grid,
  { halfCell, withinCell, withinMap }: MoveShares,
): string | undefined {
  const advice = crs?.lonLat
    ? "On a lon/lat map its distances must be in metres, not degrees or kilometres."
    : `Its distances must be in the map's unit${crs?.unit ? ` (${crs.unit})` : ""}.`;
  const meantToStay = kernel.cdf?.(0) === 1;
  if (withinCell > 0.999 && !meantToStay) {
    return `${key} moves almost nobody: hardly a move is longer than half a cell (${tidy(halfCell)}). ${advice}`;
  }
  return withinMap < 0.1
    ? `${key} makes over 90% of moves longer than the whole map. ${advice}`
    : undefined;
}
