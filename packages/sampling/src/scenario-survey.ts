import type { ModelInputs, RunContext } from "@vagile/core";
import type { Fieldwork } from "./fieldwork.js";
import type { SurveyKeys } from "./keys.js";
import { defaultDesign } from "./parts.js";
import type { Truth } from "./truth.js";

/** A scenario's checked survey. */
export interface Survey {
  /** Starts `observations.csv`. */
  startWriting(context: RunContext): Fieldwork;
}

const COLUMNS = ["id", "x", "y", "species", "time", "n"] as const;

/**
 * Reads and checks a scenario's survey.
 * @param prefix - What stands before its keys in the scenario.
 */
export async function openSurvey(
  inputs: ModelInputs,
  prefix: string,
  { design, error, sites, times }: SurveyKeys,
  truth: Truth,
): Promise<Survey> {
  const { planSurvey } = await import("./plan.js");
  const { startFieldwork } = await import("./fieldwork.js");
  const choices = {
    design: inputs.plugin("design", `${prefix}design`, design ?? defaultDesign(sites)),
    error:
      error === undefined ? undefined : inputs.plugin("observation-error", `${prefix}error`, error),
    sites: typeof sites === "string" ? await inputs.readTable(`${prefix}sites`, sites) : sites,
    times,
  };
  const plan = planSurvey(truth, choices, prefix);
  for (const warning of plan.warnings) inputs.warn(warning);
  const columns = plan.design.hasObservers ? ([...COLUMNS, "observer"] as const) : COLUMNS;
  return {
    startWriting(context) {
      const table = context.outputs.table("observations", { title: "Observations", columns });
      return startFieldwork(plan, context, (rows) =>
        table.write(rows.map((row) => columns.map((column) => row[column] ?? null))),
      );
    },
  };
}
