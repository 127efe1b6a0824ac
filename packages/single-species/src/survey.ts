import type { ModelInputs } from "@vagile/core";
import { openSurvey, type Survey, type SurveyKeys } from "@vagile/sampling/internal";
import type { Setup } from "./setup/species.js";

/** Checks a scenario's `sampling` against its set-up. Hand the result to `writeRun`. */
export async function prepareSurvey(
  inputs: ModelInputs,
  keys: SurveyKeys | undefined,
  {
    landscape,
    species,
    time,
    burn,
  }: Omit<Setup, "species"> & { species: readonly { name: string }[] },
): Promise<Survey | undefined> {
  if (!keys) return undefined;
  return openSurvey(inputs, "sampling.", keys, {
    grid: landscape.grid,
    valid: landscape.valid,
    species: species.map(({ name }) => name),
    times: Array.from({ length: time - burn }, (_, index) => index + 1),
  });
}
