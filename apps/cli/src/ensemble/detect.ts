import { ENSEMBLE_KEYS } from "@vagile/scenario/internal";
import { readScenarioFile } from "@vagile/scenario/internal/node";

/** Asked before the ensemble package is loaded, which a single run is spared. */
export async function isEnsembleFile(path: string, set?: readonly string[]): Promise<boolean> {
  const { settings } = await readScenarioFile(path, set);
  return ENSEMBLE_KEYS.some((key) => key in settings);
}
