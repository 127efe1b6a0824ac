import { defineBoundary } from "@vagile/core";
import * as z from "zod";

/** Moves that leave the map or land on no-data are lost. */
export const absorbing = defineBoundary({
  name: "absorbing",
  description: "Moves that leave the map or land on no-data are lost",
  parameters: z.strictObject({}),
  create: () => ({ loss: () => 1 }),
});

/** Moves that leave the map or land on no-data are shared among the cells that can be reached. */
export const reprising = defineBoundary({
  name: "reprising",
  aliases: ["reflecting"],
  description: "Moves that leave the map or land on no-data go to reachable cells instead",
  parameters: z.strictObject({}),
  create: () => ({ loss: () => 0 }),
});

/** Moves that leave the map come back in at the opposite edge. */
export const torus = defineBoundary({
  name: "torus",
  description: "Moves that leave the map come back in at the opposite edge",
  parameters: z.strictObject({
    noData: z
      .enum(["reprising", "absorbing"])
      .default("reprising")
      .describe("Whether moves onto no-data go to reachable cells instead, or are lost"),
  }),
  create: ({ noData }) => ({
    redirect: (index, size) => ((index % size) + size) % size,
    loss: (where) => (where === "no-data" && noData === "absorbing" ? 1 : 0),
  }),
});
