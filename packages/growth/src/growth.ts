import { defineGrowth } from "@vagile/core";
import * as z from "zod";

const alleeParameters = () =>
  z.strictObject({
    allee: z
      .number()
      .optional()
      .describe(
        "Allee threshold, in individuals: above 0, smaller populations decline; " +
          "0 or below is a weak effect. Leave it out for no Allee effect",
      ),
  });

/** Gompertz growth: crowding rises with the logarithm of the population. */
export const gompertz = defineGrowth({
  name: "gompertz",
  description: "n exp(r (1 - ln(1 + n) / ln(1 + K))), with an optional Allee effect",
  parameters: alleeParameters(),
  create({ allee }) {
    const room = (n: number, K: number) => 1 - Math.log1p(n) / Math.log1p(K);
    return allee === undefined
      ? (n, r, K) => (n === 0 || K === 0 ? 0 : n * Math.exp(r * room(n, K)))
      : (n, r, K) => (n === 0 || K === 0 ? 0 : n * Math.exp((r * room(n, K) * (n - allee)) / K));
  },
});

/** Ricker growth: crowding rises in step with the population, which cycles when r is above 2. */
export const ricker = defineGrowth({
  name: "ricker",
  description: "n exp(r (1 - n / K)), with an optional Allee effect",
  parameters: alleeParameters(),
  create: ({ allee }) =>
    allee === undefined
      ? (n, r, K) => (n === 0 || K === 0 ? 0 : n * Math.exp(r * (1 - n / K)))
      : (n, r, K) => (n === 0 || K === 0 ? 0 : n * Math.exp((r * (1 - n / K) * (n - allee)) / K)),
});

/** Growth without a limit, even where the capacity is 0. */
export const exponential = defineGrowth({
  name: "exponential",
  description: "n exp(r), whatever the capacity",
  parameters: z.strictObject({}),
  create: () => (n, r) => (n === 0 ? 0 : n * Math.exp(r)),
});

/** Beverton-Holt growth: the population approaches the capacity without overshooting it. */
export const bevertonHolt = defineGrowth({
  name: "beverton-holt",
  description: "n exp(r) / (1 + (exp(r) - 1) n / K)",
  parameters: z.strictObject({}),
  create: () => (n, r, K) => {
    if (n === 0 || K === 0) return 0;
    // With a negative r the curve has a pole above K, and is negative beyond it.
    if (r < 0 && n >= K) return n;
    const crowding = n / K;
    return n / (crowding + (1 - crowding) * Math.exp(-r));
  },
});

/** The logistic map, cut off at 0. */
export const logistic = defineGrowth({
  name: "logistic",
  description: "n + r n (1 - n / K), and never below 0",
  parameters: z.strictObject({}),
  create: () => (n, r, K) => (n === 0 || K === 0 ? 0 : Math.max(0, n + r * n * (1 - n / K))),
});
