import { placeKey, recordKey } from "@vagile/core/internal";
import * as z from "zod";
import { radiusKey, suitabilityKeys } from "../suitable.js";

/** The rules of a step, which a community's members share. */
export const ruleKeys = () => ({
  probability: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe("The chance that a cell in reach is colonised in a step"),
  scaleBySuitability: z
    .boolean()
    .default(false)
    .describe("Whether that chance is multiplied by the cell's suitability"),
  stay: z.boolean().default(true).describe("Whether occupants also stay in their own cell"),
  filter: z
    .enum(["arrivals", "sources", "both"])
    .default("arrivals")
    .describe("Which cells must be suitable: those that are reached, those that send, or both"),
});

export const stepsKey = () => z.int().min(0).max(1e7).describe("The number of moves");

export const placesKey = () => z.array(placeKey()).min(1);

const partnerKey = <Source>(map: () => z.ZodType<Source>) =>
  z
    .strictObject({
      map: map().describe("Where the partner lives: 0 and 1, or any values with a threshold"),
      threshold: z.number().optional().describe("The partner is present above this value"),
      toxicAfter: z.int().min(1).optional().describe("Steps of occupation that turn a cell toxic"),
      recoverAfter: z
        .int()
        .min(1)
        .optional()
        .describe("The least number of steps it then lies empty"),
    })
    .refine(
      (keys) => (keys.toxicAfter === undefined) === (keys.recoverAfter === undefined),
      "needs both toxicAfter and recoverAfter, or neither for a partner that never turns toxic.",
    )
    .optional()
    .describe("A host that the species cannot live without");

const periodsKey = <Source>(map: () => z.ZodType<Source>) =>
  z
    .array(
      z.strictObject({
        suitability: map().describe("The suitability map of this period"),
        steps: stepsKey(),
        threshold: z.number().optional().describe("By default, the run's threshold"),
        radius: z.int().min(1).optional().describe("By default, the run's radius"),
      }),
    )
    .default([])
    .describe("Further steps on other maps, each period starting where the last ended");

/** The keys of a spread apart from `start`. A map is a path in a scenario, and a raster in a call. */
export const spreadKeys = <Source>(map: () => z.ZodType<Source>) => ({
  ...suitabilityKeys(),
  suitability: map().describe(suitabilityKeys().suitability.description ?? ""),
  radius: radiusKey(),
  steps: stepsKey(),
  ...ruleKeys(),
  partner: partnerKey(map),
  periods: periodsKey(map),
  record: recordKey(),
});
