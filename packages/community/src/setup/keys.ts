// The keys that the library's options and the scenario have in common.
import { runKeys, traitKeys } from "@vagile/single-species/internal";
import * as z from "zod";

export const orList = <One extends z.ZodType>(one: One, about = one.description ?? "") =>
  z.union([one, z.array(one).min(1)]).describe(`${about} (one value, or a list by species)`);

/** Unnamed species are called 1, 2, …, which YAML reads as numbers. */
const nameKey = () => z.union([z.string(), z.int()]);
const stepKey = () => z.int().min(1);

export function communityKeys() {
  const { r, rSd, capacitySd, capacityNoise, expected } = traitKeys();
  return {
    species: z
      .array(nameKey())
      .min(2)
      .optional()
      .describe("The species' names, in place of the names of the bands"),
    invasions: z
      .array(
        z.strictObject({
          species: nameKey().describe("The invader's name"),
          times: z
            .union([stepKey(), z.array(stepKey()).min(1)])
            .describe("The steps of arrival, burn-in included"),
          size: z.int().min(1).default(1).describe("Individuals per arrival"),
        }),
      )
      .default([])
      .describe("Species that are absent at first, and arrive in a random cell"),
    r: orList(r),
    rSd: orList(rSd.unwrap(), rSd.description).default(0),
    capacitySd: orList(capacitySd.unwrap(), capacitySd.description).default(0),
    capacityNoise: orList(capacityNoise.unwrap(), capacityNoise.description).default("per-step"),
    expected: orList(expected.unwrap(), expected.description).default(false),
    ...runKeys(),
  };
}

export const interactionRowsKey = () =>
  z.array(
    z.array(z.union([z.number(), z.null(), z.enum(["NA", ""])], "must be a number, null or NA")),
  );
