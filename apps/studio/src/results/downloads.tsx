import { useState } from "preact/hooks";
import { engine } from "../engine/client.js";
import { SCENARIO_FILE } from "../engine/protocol.js";
import { folderOf } from "../scenario/bundle.js";
import { attempt } from "../state/notice.js";
import type { Run } from "../state/runs.js";
import { describeSize } from "../wording.js";
import { saveFile, zipOf } from "../zip.js";

const REPORT_FILE = "report.html";

/** The folder is not named as in the command, which would refuse to write over it. */
async function everything(run: Run): Promise<Blob> {
  const results = Object.entries({ ...run.files, [REPORT_FILE]: await engine.report(run) });
  return zipOf({
    ...folderOf(run.project, run.summary.seed),
    ...Object.fromEntries(results.map(([name, blob]) => [`studio-results/${name}`, blob])),
  });
}

interface DownloadProps {
  readonly name: string;
  readonly about: string;
  readonly make: () => Blob | Promise<Blob>;
}

function Download({ name, about, make }: DownloadProps) {
  const [isBusy, setBusy] = useState(false);
  const save = async () => {
    setBusy(true);
    try {
      saveFile(name, await make());
    } finally {
      setBusy(false);
    }
  };
  return (
    <li>
      <button
        aria-label={`Download ${name}`}
        onClick={() => {
          if (!isBusy) attempt(save());
        }}
      >
        <strong>↓ {name}</strong>
        <span class="quiet">{isBusy ? "Preparing…" : about}</span>
      </button>
    </li>
  );
}

export function Downloads({ run }: { run: Run }) {
  const { seed, outputs } = run.summary;
  return (
    <section class="stack" id="downloads" aria-labelledby="downloads-title">
      <h3 id="downloads-title">Downloads</h3>
      <ul class="downloads">
        <Download
          name={`run-${run.number}.zip`}
          about="Everything: scenario, inputs and results"
          make={() => everything(run)}
        />
        <Download
          name={REPORT_FILE}
          about="One page to share; works offline"
          make={() => engine.report(run)}
        />
        <Download
          name={SCENARIO_FILE}
          about={`As it ran, with seed ${seed}`}
          make={() => folderOf(run.project, seed)[SCENARIO_FILE]}
        />
        {Object.entries(run.files).map(([name, blob]) => {
          const title = outputs.find(({ file }) => file === name)?.title;
          const about = [title, describeSize(blob)].filter(Boolean).join(" · ");
          return <Download key={name} name={name} about={about} make={() => blob} />;
        })}
      </ul>
      <p class="quiet">
        In the unzipped folder, <code>vagile run {SCENARIO_FILE} --out results</code> gives the same
        numbers.
      </p>
    </section>
  );
}
