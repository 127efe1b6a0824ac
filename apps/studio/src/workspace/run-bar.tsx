import { describeBytes } from "@vagile/core/internal";
import { check, isChecking, problems } from "../state/checking.js";
import { earlier, lacksModel, project, undo } from "../state/project.js";
import { cancelRun, progress, running, runs, startRun, stopped } from "../state/runs.js";
import { bringIntoView } from "../state/view.js";
import { capitalized, countOf } from "../wording.js";

const PARTS = { stage: "Maps", setup: "Settings", scenario: "Scenario" };

function status(): string {
  if (running.value) return `${capitalized(progress.value?.phase ?? "starting")}…`;
  if (lacksModel.value) return "Choose a model";
  if (stopped.value) return stopped.value.failure ? "The run could not finish" : "Cancelled";
  const last = runs.value.at(-1);
  if (last?.project === project.value) {
    return `Run ${last.number} finished in ${last.seconds.toFixed(1)} s`;
  }
  if (isChecking.value) return "Checking…";
  if (check.value?.command) return "Needs the command line";
  if (problems.value.length > 0) return `${countOf(problems.value.length, "problem")} to fix`;
  const bytes = check.value?.estimate?.memoryBytes;
  return bytes ? `Ready · about ${describeBytes(bytes)} of memory` : "Ready";
}

export function RunBar() {
  const now = progress.value;
  const run = () => {
    bringIntoView("stage");
    void startRun();
  };
  return (
    <>
      <a class="back" href="#">
        ← Gallery
      </a>
      <nav class="jumps" aria-label="Parts of the page">
        {Object.entries(PARTS).map(([id, name]) => (
          <button
            key={id}
            class="plain"
            onClick={() => {
              bringIntoView(id);
            }}
          >
            {name}
          </button>
        ))}
      </nav>
      <div class="run-bar">
        <p role="status" aria-label="Status" class="quiet">
          {status()}
        </p>
        {running.value && (
          <progress
            aria-label="Progress"
            {...(now?.total ? { value: now.done, max: now.total } : {})}
          />
        )}
        <button disabled={earlier.value.length === 0} onClick={undo}>
          Undo
        </button>
        <button
          class={running.value ? "run" : "run primary"}
          title={running.value ? undefined : "Ctrl+Enter"}
          onClick={running.value ? cancelRun : run}
        >
          {running.value ? "Cancel" : "Run"}
        </button>
      </div>
    </>
  );
}
