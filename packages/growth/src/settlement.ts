import { defineSettlement } from "@vagile/core";
import * as z from "zod";

/** The settlement rule `K2N`: dispersers prefer cells with much capacity per resident. */
export const k2n = defineSettlement({
  name: "K2N",
  description: "K / (n + 1): prefer cells with much capacity per resident",
  parameters: z.strictObject({}),
  create: () => (K, n) => K / (n + 1),
});

/** The settlement rule `K`: dispersers prefer cells with much capacity, however crowded. */
export const k = defineSettlement({
  name: "K",
  description: "K: prefer cells with much capacity, however crowded",
  parameters: z.strictObject({}),
  create: () => (K) => K,
});

/** The settlement rule `none`: dispersers have no preference. */
export const none = defineSettlement({
  name: "none",
  description: "1: no preference, so some settle where the capacity is 0",
  parameters: z.strictObject({}),
  create: () => () => 1,
});
