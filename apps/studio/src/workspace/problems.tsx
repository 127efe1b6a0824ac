import type { InputProblem } from "@vagile/core";
import { describeBytes } from "@vagile/core/internal";
import type { Check } from "../engine/protocol.js";
import { check, fileOf, lineOf, wordsOf } from "../state/checking.js";
import { lacksModel } from "../state/project.js";
import { stopped } from "../state/runs.js";
import { showFile, tab } from "../state/view.js";
import { countOf } from "../wording.js";
import { DownloadProject, goToLine } from "./editor.js";
import { ModelChoice } from "./model-choice.js";

export function Problems() {
  const found = stopped.value?.failure ?? check.value;
  if (lacksModel.value) {
    return (
      <div class="callout stack">
        <p>What do you want to find out? Choose a model, and then give each file its role.</p>
        <ModelChoice />
      </div>
    );
  }
  if (!found) return null;
  if (found.command) return <Refusal refused={found} />;
  if (found.problems.length === 0) {
    return tab.value === "Inputs" ? <Warnings warnings={found.warnings} /> : null;
  }
  return (
    <section class="callout problem" role="alert" aria-label="Problems">
      <h2>{countOf(found.problems.length, "problem")} to fix</h2>
      <ul>
        {found.problems.map((problem, at) => (
          <Problem key={at} problem={problem} />
        ))}
      </ul>
    </section>
  );
}

function Problem({ problem }: { problem: InputProblem }) {
  const line = lineOf(problem);
  const file = fileOf(problem);
  return (
    <li>
      {wordsOf(problem)}{" "}
      {file !== undefined && (
        <button
          class="link"
          onClick={() => {
            showFile(file);
          }}
        >
          {problem.cells?.length ? "Show the cells" : `Show ${file}`}
        </button>
      )}{" "}
      {line !== undefined && (
        <button
          class="link"
          onClick={() => {
            goToLine(line);
          }}
        >
          Go to line {line}
        </button>
      )}
    </li>
  );
}

function Refusal({ refused: { problems, command, estimate } }: { refused: Check }) {
  return (
    <section class="callout warning" role="alert" aria-label="Problems">
      <h2>This job needs the command line</h2>
      {problems.map((problem) => (
        <p key={problem.message}>{wordsOf(problem).replace(/, and run: vagile .*$/, ".")}</p>
      ))}
      {estimate && (
        <p>
          Estimate: {describeBytes(estimate.memoryBytes)} of memory and{" "}
          {describeBytes(estimate.diskBytes)} of results.
        </p>
      )}
      <p>In the unzipped folder, run:</p>
      <pre tabIndex={0}>{command}</pre>
      <DownloadProject label="Download for the command line" />
    </section>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  if (warnings.length === 0) return null;
  return (
    <section class="callout warning" aria-label="Warnings">
      <h2>{countOf(warnings.length, "warning")}</h2>
      <ul>
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </section>
  );
}
