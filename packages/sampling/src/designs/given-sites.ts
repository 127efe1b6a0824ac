import { defineDesign, type Visit } from "@vagile/core";

/** The given sites, each at its own step, or all at every step if they name none. */
export const givenSites = defineDesign({
  name: "given-sites",
  aliases: ["from_data"],
  description: "The given sites, each at its own time, or at every step if they have none",
  create: () => ({
    usesSites: true,
    start({ sites }) {
      const byStep = new Map<number, Visit[]>();
      for (const [rank, { x, y, time }] of sites.entries()) {
        if (time === undefined) return () => sites;
        const visits = byStep.get(time) ?? [];
        visits.push({ x, y, rank });
        byStep.set(time, visits);
      }
      return (time) => byStep.get(time) ?? [];
    },
  }),
});
