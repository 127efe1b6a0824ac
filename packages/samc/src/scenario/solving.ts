import type { RunContext } from "@vagile/core";
import type { SolveReport } from "@vagile/sparse";
import { needsFactors } from "../metrics/forms.js";
import type { SolverChoice } from "../options.js";
import type { Keys } from "./keys.js";
import type { Request } from "./requests.js";

/** Where one metric needs the factors, the others might as well use them. */
export function solverFor({ solver, metrics }: Keys): SolverChoice {
  const factored = Object.values(metrics).some(
    (keys) => needsFactors(keys.metric, keys) && !(keys.pairwise && keys.metric === "dispersal"),
  );
  return solver === "auto" && factored ? "direct" : solver;
}

/** Puts the worst of a run's iterative solves into its summary. */
export function reportSolves(
  solves: readonly SolveReport[],
  requests: readonly Request[],
  context: RunContext,
): void {
  if (solves.length === 0) return;
  const worst = (key: keyof SolveReport) =>
    solves.reduce((most, solve) => Math.max(most, solve[key]), 0);
  context.outputs.value("iterativeSolver", {
    solves: solves.length,
    iterations: worst("iterations"),
    residual: worst("residual"),
    error: worst("error"),
  });
  for (const { label, queries } of requests) {
    const [{ shape, times, dests }] = queries;
    if (times || shape === "map" || dests.length === 0) continue;
    context.warn(
      `metrics.${label} picks single values from an iterative solution, whose values below a ` +
        `billionth of its largest have no correct digits. For such rare events, set solver: direct.`,
    );
  }
}
