import { defineGrowth } from "@vagile/core";
import * as z from "zod";

export const hassell = defineGrowth({
  name: "hassell",
  description: "n exp(r) / (1 + a n)^b, with a set so that K is the equilibrium",
  parameters: z.strictObject({
    b: z.number().positive().default(1).describe("1 is contest competition; more is scramble"),
  }),
  create({ b }) {
    return (n, r, K) => {
      if (K === 0) return 0;
      // A declining population has no equilibrium to crowd towards.
      const crowding = (Math.max(0, Math.expm1(r / b)) * n) / K;
      return (n * Math.exp(r)) / (1 + crowding) ** b;
    };
  },
});
