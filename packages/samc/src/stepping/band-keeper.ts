import { Band } from "./band.js";
import type { StencilJob } from "./stencil-job.js";

/** Lay out one more band, or take all bands through a round. */
export type Order =
  | { readonly job: StencilJob; readonly firstBand: number }
  | { readonly steps: number; readonly wanted: boolean };

/** What each thread does with an order, the leader (member 0) included. */
export function createBandKeeper(): (order: Order, member: number) => void {
  const bands: Band[] = [];
  return (order, member) => {
    if ("job" in order) {
      const index = order.firstBand + member;
      if (index < order.job.bands) bands.push(new Band(order.job, index));
      return;
    }
    for (const band of bands) {
      band.advance(order.steps);
      if (order.wanted) band.publish();
    }
  };
}
