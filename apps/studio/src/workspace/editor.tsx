import { folderOf } from "../scenario/bundle.js";
import { lineOf, problems } from "../state/checking.js";
import { attempt } from "../state/notice.js";
import { change, model, project, scenario } from "../state/project.js";
import { saveFile, zipOf } from "../zip.js";

/** Indent and key, value, comment. It only colours the text, so it may be rough. */
const LINE = /^([\s-]*[\w.-]+:(?=\s|$))?(.*?)((?:^|\s)#.*)?$/;

export function goToLine(line: number): void {
  const text = document.querySelector<HTMLTextAreaElement>("#scenario textarea");
  const lines = scenario.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  text?.focus({ preventScroll: true });
  text?.setSelectionRange(start, start + (lines.at(line - 1)?.length ?? 0));
  document
    .querySelectorAll("#scenario .line")
    .item(Math.min(line, lines.length) - 1)
    .scrollIntoView({ block: "center" });
}

export function DownloadProject({ label }: { label: string }) {
  const save = async () => {
    saveFile(`${model.value?.name ?? "project"}.zip`, await zipOf(folderOf(project.value)));
  };
  return (
    <button
      title="The scenario and its input files, as a zip"
      onClick={() => {
        attempt(save());
      }}
    >
      {label}
    </button>
  );
}

/** A plain text area, see-through over a coloured and numbered copy of its text. */
export function Editor() {
  const faulty = new Set(problems.value.map(lineOf));
  return (
    <section class="scenario" id="scenario" aria-labelledby="scenario-title">
      <div class="section-head">
        <h2 id="scenario-title">Scenario</h2>
        <DownloadProject label="Download project" />
      </div>
      <div class="editor">
        <div class="lines" aria-hidden="true">
          {scenario.value.split("\n").map((line, at) => {
            const [, key, value, comment] = LINE.exec(line) ?? ["", "", line, ""];
            return (
              <div key={at} class={faulty.has(at + 1) ? "line faulty" : "line"}>
                <b>{key}</b>
                {value}
                <i>{comment}</i>
              </div>
            );
          })}
        </div>
        <textarea
          aria-label="Scenario text"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          value={scenario.value}
          onInput={({ currentTarget }) => {
            change({ scenario: currentTarget.value }, "editor");
          }}
        />
      </div>
    </section>
  );
}
