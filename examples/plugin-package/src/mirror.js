import { defineBoundary } from "@vagile/core";
import * as z from "zod";

export const mirror = defineBoundary({
  name: "mirror",
  description: "Moves bounce off the edges of the map",
  parameters: z.strictObject({
    drowning: z.number().min(0).max(1).default(0).describe("Share lost of the moves onto no-data"),
  }),
  create: ({ drowning }) => ({
    redirect(index, size) {
      // A long move may bounce more than once.
      const period = 2 * size;
      const folded = ((index % period) + period) % period;
      return folded < size ? folded : period - 1 - folded;
    },
    loss: (where) => (where === "no-data" ? drowning : 0),
  }),
});
