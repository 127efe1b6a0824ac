import { signal } from "@preact/signals";
import { linkViewers, type Viewer } from "@vagile/report/viewer";
import { useEffect, useState } from "preact/hooks";
import { MapView } from "../maps/map-view.js";
import type { MapSource } from "../maps/read-map.js";
import { useMaps } from "../maps/use-maps.js";
import { pinsOf } from "../scenario/values.js";
import type { Run } from "../state/runs.js";

/** It stays from run to run, so that the effect of an edit is seen on the same map. */
const chosenMap = signal<string>();

const mapsOf = ({ summary }: Run) => summary.outputs.filter((output) => output.kind === "map");

function sourceOf(run: Run, name: string | undefined): MapSource | undefined {
  const record = mapsOf(run).find(({ file }) => file === name);
  if (!record) return undefined;
  const { file, title, unit, bands, scale, classes, bandNames } = record;
  const startFrame = bands === "time" ? bandNames.length - 1 : 0;
  const about = { title, unit, bands, scale, classes, startFrame };
  return { name: file, files: run.files, bandCount: bandNames.length, about };
}

/** One result map of one run, or of two that pan, zoom and play together. */
export function ResultMaps({ runs }: { runs: readonly Run[] }) {
  const titles = new Map(runs.flatMap(mapsOf).map(({ file, title }) => [file, title]));
  const name = [chosenMap.value, ...titles.keys()].find((file) => file && titles.has(file));
  const { maps, error } = useMaps(runs.map((run) => sourceOf(run, name)));
  const [viewers, setViewers] = useState<readonly Viewer[]>([]);
  useEffect(
    () => (viewers.length > 1 ? linkViewers(viewers[0], viewers[1]) : undefined),
    [viewers, maps],
  );
  if (name === undefined) return null;
  return (
    <div class="stack">
      {titles.size > 1 && (
        <div class="map-choice" role="group" aria-label="Result map">
          {[...titles].map(([file, title]) => (
            <button
              key={file}
              title={title}
              aria-pressed={file === name}
              onClick={() => (chosenMap.value = file)}
            >
              {file.replace(/\.\w+$/, "")}
            </button>
          ))}
        </div>
      )}
      {error && (
        <p class="callout problem" role="alert">
          {error}
        </p>
      )}
      {!maps && !error && <p class="empty">Reading the map…</p>}
      <div class={runs.length > 1 ? "side-by-side" : undefined}>
        {runs.map((run, at) => {
          const map = maps?.[at];
          return (
            <section key={at} aria-label={`Map of run ${run.number}`}>
              {runs.length > 1 && <h3>Run {run.number}</h3>}
              {maps && !map && <p class="empty">This run has no {name}.</p>}
              <MapView
                map={map}
                pins={map && pinsOf(run.summary.scenario, map.grid)}
                onViewer={(viewer) => {
                  setViewers((others) => [...others, viewer]);
                }}
              />
            </section>
          );
        })}
      </div>
    </div>
  );
}
