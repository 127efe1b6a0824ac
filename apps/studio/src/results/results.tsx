import { change, project } from "../state/project.js";
import { chosenRun, running, runs } from "../state/runs.js";
import { bringIntoView } from "../state/view.js";
import { Warnings } from "../workspace/problems.js";
import { Downloads } from "./downloads.js";
import { LiveMap } from "./live-map.js";
import { Numbers } from "./numbers.js";
import { ResultMaps } from "./result-maps.js";
import { RunChoice } from "./run-choice.js";
import { Tables } from "./tables.js";

export function Results() {
  const run = runs.value.find((kept) => kept === chosenRun.value) ?? runs.value.at(-1);
  if (running.value) return <LiveMap />;
  if (!run) return <p class="empty">No results yet. Press Run.</p>;
  const { scenario, files } = project.value;
  const isCurrent = run.project.scenario === scenario && run.project.files === files;
  return (
    <div class="stack roomy">
      <div class="row">
        <RunChoice label="Shown run" run={run} onChoose={(next) => (chosenRun.value = next)} />
        {!isCurrent && (
          <p class="quiet">
            Edited since.{" "}
            <button
              class="link"
              onClick={() => {
                change(run.project);
              }}
            >
              Restore its settings
            </button>
          </p>
        )}
        <button
          class="link last"
          onClick={() => {
            bringIntoView("downloads");
          }}
        >
          Go to downloads
        </button>
      </div>
      <Warnings warnings={run.summary.warnings} />
      <ResultMaps runs={[run]} />
      <Numbers runs={[run]} />
      <Tables runs={[run]} />
      <Downloads run={run} />
    </div>
  );
}
