import type { Progress } from "@vagile/core";
import { problemsOf } from "@vagile/core/internal";
import { checkScenario, parseScenario, prepareScenario, runScenario } from "@vagile/scenario";
import { filesAmong } from "./blob-files.js";
import { BUDGET, commandFor, refuseEnsembles, rewordForBrowser } from "./budget.js";
import { withLiveFrames } from "./live-frames.js";
import { createMemoryStore } from "./memory-store.js";
import { SCENARIO_FILE } from "./protocol.js";
import type { Check, Project, RunEvent, RunResult } from "./protocol.js";
import { registry } from "./registry.js";

const MILLISECONDS_BETWEEN_REPORTS = 50;

function open({ scenario: text, files }: Project) {
  const scenario = parseScenario(text, { file: SCENARIO_FILE });
  refuseEnsembles(scenario);
  return { scenario, options: { registry, files: filesAmong(files), ...BUDGET } };
}

export async function checkProject(project: Project): Promise<Check> {
  const found = await Promise.resolve(project)
    .then(open)
    .then(({ scenario, options }) => checkScenario(scenario, options))
    .catch((error: unknown) => ({ problems: problemsOf(error), warnings: [] }));
  const problems = found.problems.map(rewordForBrowser);
  return { ...found, problems, command: commandFor(problems) };
}

export async function runProject(
  project: Project,
  tell: (event: RunEvent) => void,
): Promise<RunResult> {
  let last = { phase: "", time: 0 };
  const onProgress = (progress: Progress) => {
    const { phase } = progress;
    const time = performance.now();
    if (phase === last.phase && time - last.time < MILLISECONDS_BETWEEN_REPORTS) return;
    last = { phase, time };
    tell({ type: "progress", progress });
  };
  const onWarning = (message: string) => {
    tell({ type: "warning", message });
  };
  onProgress({ phase: "reading", done: 0, total: 1 });
  const { scenario, options } = open(project);
  const prepared = await prepareScenario(scenario, { ...options, onWarning });
  const job = withLiveFrames(prepared.job, (frame) => {
    tell({ type: "frame", frame });
  });
  const { store, files } = createMemoryStore();
  const control = { store, threads: 1, onProgress, onWarning };
  return { summary: await runScenario({ ...prepared, job }, control), files };
}
