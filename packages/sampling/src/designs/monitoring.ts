import { defineDesign, InputError } from "@vagile/core";
import * as z from "zod";

/** The given sites, in the steps when each has an observer. */
export const monitoring = defineDesign({
  name: "monitoring",
  aliases: ["monitoring_based"],
  description: "The given sites, surveyed by observers who come and go",
  parameters: z.strictObject({
    turnover: z
      .number()
      .positive()
      .lt(1)
      .default(0.3)
      .describe("Chance per step that an observer leaves, and that a vacant site stays vacant"),
  }),
  create: ({ turnover }) => ({
    usesSites: true,
    hasObservers: true,
    start({ sites }, random) {
      if (sites.some(({ time }) => time !== undefined)) {
        throw new InputError(
          "monitoring draws the steps of its visits, but the sites have times. " +
            "Remove the times, or choose the design given-sites.",
        );
      }
      const observersSoFar = new Int32Array(sites.length);
      const staffed = new Uint8Array(sites.length);
      // A geometric stay has no memory, so it can be drawn one step at a time.
      function advance() {
        for (let site = 0; site < sites.length; site++) {
          if (staffed[site] && random() >= turnover) continue;
          staffed[site] = random() >= turnover ? 1 : 0;
          observersSoFar[site] += staffed[site];
        }
      }
      let reached = 0;
      return (time) => {
        // Observers also come and go in the steps that have no map.
        for (; reached < time; reached++) advance();
        return sites.flatMap(({ x, y }, site) =>
          staffed[site] ? { x, y, observer: `obs${observersSoFar[site]}` } : [],
        );
      };
    },
  }),
});
