import { useState } from "preact/hooks";
import { readValues } from "../scenario/text.js";
import { storage, type Draft } from "../state/storage.js";
import { useLoaded } from "../use-loaded.js";

async function describe({ id, scenario, edited = 0 }: Draft) {
  const model = readValues(scenario)?.model;
  const title = typeof model === "string" ? model : "Your maps";
  return { id, edited, title, names: Object.keys(await storage.files(id)) };
}

async function listWork() {
  const drafts = (await storage.drafts()).filter(({ edited }) => edited);
  return (await Promise.all(drafts.map(describe))).sort((a, b) => b.edited - a.edited);
}

const when = (time: number) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** The projects that the user has edited in this browser. */
export function SavedWork() {
  const [lastRemoved, setLastRemoved] = useState<string>();
  const { value: work = [] } = useLoaded(listWork, [lastRemoved]);
  const remove = async (id: string, title: string) => {
    if (!confirm(`Delete “${title}” and its copies of your files from this browser?`)) return;
    await storage.remove(id);
    setLastRemoved(id);
  };
  if (work.length === 0) return null;
  return (
    <section aria-labelledby="your-work">
      <h2 id="your-work">Your work</h2>
      <ul class="saved-work">
        {work.map(({ id, title, edited, names }) => (
          <li key={id}>
            <a href={`#${id}`}>{title}</a>
            <span class="quiet">
              {[when(edited), names.join(", ")].filter(Boolean).join(" · ")}
            </span>
            <button
              class="plain"
              aria-label={`Delete ${title}`}
              onClick={() => void remove(id, title)}
            >
              Delete
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
