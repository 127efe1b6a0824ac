import { defineModel, type Registry } from "@vagile/core";
import { createCheckpoint, mapPathKey } from "@vagile/core/internal";
import * as z from "zod";
import { bySpecies } from "./by-species.js";
import { surveyKeys } from "./keys.js";
import { registerSurveyParts } from "./parts.js";
import { openSurvey } from "./scenario-survey.js";

/** The `sampling` scenario: a survey of saved maps. */
export const sampling = defineModel({
  name: "sampling",
  description: "A virtual ecologist surveys saved maps of abundance",
  parameters: z.strictObject({
    abundance: z
      .union([mapPathKey(), z.array(mapPathKey()).min(1), z.record(z.string(), mapPathKey())])
      .describe("True counts, a band per step: a map, a list by species, or { species: map }"),
    ...surveyKeys(),
  }),
  example: async () => (await import("./example.js")).example(),
  create: ({ abundance, ...keys }) => ({
    async prepare(inputs) {
      const { openMaps } = await import("./maps.js");
      const opened = [];
      for (const one of bySpecies(abundance, (given) => typeof given === "string")) {
        opened.push({ ...one, map: await inputs.openMap(one.key, one.map) });
      }
      const maps = await openMaps(opened);
      for (const warning of maps.warnings) inputs.warn(warning);
      const survey = await openSurvey(inputs, "", keys, maps.truth);
      return {
        run: (context) => maps.walk(survey.startWriting(context), createCheckpoint(context)),
      };
    },
  }),
});

/** Adds the model, the designs and the observation errors. */
export function register(registry: Registry): void {
  registerSurveyParts(registry);
  registry.add(sampling);
}
