import { Band } from "./band.js";
import type { StencilJob } from "./stencil-job.js";

/** First the job, then its rounds. */
export type Order =
  { readonly job: StencilJob } | { readonly steps: number; readonly wanted: boolean };

/** What each thread does with an order, the leader (member 0) included. */
export function createBandKeeper(): (order: Order, member: number) => void {
  const bands: Band[] = [];
  return (order, member) => {
    if ("job" in order) {
      const { job } = order;
      for (let index = member; index < job.bands; index += job.threads) {
        bands.push(new Band(job, index));
      }
      return;
    }
    for (const band of bands) {
      band.advance(order.steps);
      if (order.wanted) band.publish();
    }
  };
}
