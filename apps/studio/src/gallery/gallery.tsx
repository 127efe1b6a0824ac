import { useEffect, useState } from "preact/hooks";
import type { PluginInfo } from "../engine/protocol.js";
import { FilePicker } from "../file-drop.js";
import { runExample } from "../state/navigation.js";
import { attempt } from "../state/notice.js";
import { catalog } from "../state/project.js";
import { SavedWork } from "./saved-work.js";
import { drawThumbnails, thumbnails } from "./thumbnails.js";

export function Gallery() {
  const models = catalog.value?.models.filter(({ hasExample }) => hasExample) ?? [];
  const [opening, setOpening] = useState<string>();
  useEffect(() => {
    const leaving = new AbortController();
    if (opening === undefined) attempt(drawThumbnails(models, leaving.signal));
    return () => {
      leaving.abort();
    };
  }, [catalog.value, opening]);
  const open = (name: string) => {
    if (opening !== undefined) return;
    setOpening(name);
    attempt(
      runExample(name).finally(() => {
        setOpening(undefined);
      }),
    );
  };
  return (
    <main class="gallery">
      <section class="welcome">
        <div>
          <h1>Where can a species live, move and persist?</h1>
          <p>
            Run an example and change it, or bring your own maps. Every model runs here in your
            browser, with nothing to install or upload.
          </p>
        </div>
        <div class="own-maps">
          <FilePicker label="Start with your own files" primary />
          <p class="quiet">
            or drop them anywhere: rasters with their sidecars, tables, a scenario
          </p>
        </div>
      </section>
      <SavedWork />
      <section aria-labelledby="examples">
        <h2 id="examples">Examples</h2>
        {!catalog.value && (
          <p class="quiet" role="status">
            Loading the models…
          </p>
        )}
        <ul class="cards">
          {models.map((model) => (
            <Card key={model.name} model={model} isOpening={opening === model.name} onOpen={open} />
          ))}
        </ul>
      </section>
    </main>
  );
}

interface CardProps {
  readonly model: PluginInfo;
  readonly isOpening: boolean;
  readonly onOpen: (name: string) => void;
}

function Card({ model: { name, description }, isOpening, onOpen }: CardProps) {
  const picture = thumbnails.value[name];
  return (
    <li class="card">
      <div class="thumbnail">{picture && <img src={picture} alt="" />}</div>
      <div class="card-text">
        <h3>{name}</h3>
        <p>{description}</p>
        <button
          aria-label={`Run the ${name} example`}
          onClick={() => {
            onOpen(name);
          }}
        >
          {isOpening ? "Opening…" : "Run the example →"}
        </button>
      </div>
    </li>
  );
}
