import type { Job, ModelInputs, RunContext } from "@vagile/core";
import { countCellsOf } from "@vagile/core/internal";
import { estimateSearch } from "../estimates.js";
import { poseEigenProblem, solveEigenProblem, type EigenProblem } from "./eigen-problem.js";
import type { EigenScenarioKeys } from "./model.js";
import { countLinks, createLinkOperator } from "./operator.js";

async function run(problem: EigenProblem, context: RunContext): Promise<void> {
  const { grid, cells, settings } = problem;
  const { outputs } = context;
  const { eigenvalues, bandNames, mapVector } = await solveEigenProblem(problem, context);
  outputs.value("eigenvalues", eigenvalues);
  outputs.value("cells", cells.length);
  outputs.value("links", countLinks(createLinkOperator(problem)));
  const title = `Leading eigenvectors of ${settings.of}`;
  const map = outputs.map("eigenvectors", { grid, dataType: "float64", title });
  for (const [index, name] of bandNames.entries()) await map.write(mapVector(index), name);
}

export async function prepare(keys: EigenScenarioKeys, inputs: ModelInputs): Promise<Job> {
  if (keys.of === "M" && keys.threshold !== undefined) {
    inputs.warn(
      "threshold has no effect on M, which links all cells with data. " +
        "Set of to AM for the links among suitable cells.",
    );
  }
  const suitability = await inputs.readMap("suitability", keys.suitability);
  const problem = poseEigenProblem({ ...keys, suitability });
  const size = estimateSearch(keys, countCellsOf(problem.grid), problem.members.length);
  return { run: run.bind(undefined, problem), estimate: () => size };
}
