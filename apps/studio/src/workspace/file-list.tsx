import type { FileFacts } from "../engine/protocol.js";
import { FilePicker } from "../file-drop.js";
import { rolesOf, type Role } from "../scenario/roles.js";
import { keyOf, valueAt } from "../scenario/values.js";
import { fileOf, problems } from "../state/checking.js";
import { facts, removeFile, uses } from "../state/inputs.js";
import { files, model, setValue, values } from "../state/project.js";
import { bringIntoView, showFile, tab } from "../state/view.js";
import { countOf } from "../wording.js";
import { shownFile } from "./input-view.js";

function describe(found: FileFacts | undefined): string {
  switch (found?.kind) {
    case "map": {
      const bands = found.bandNames.length > 1 ? `, ${found.bandNames.length} bands` : "";
      return `${found.grid.width} × ${found.grid.height}${bands}`;
    }
    case "table":
      return countOf(found.rows, "line");
    case "sidecar":
      return found.of === undefined ? "add its map too" : `goes with ${found.of}`;
    case "unreadable":
      return "cannot be read: see why";
    default:
      return "reading…";
  }
}

export function FileList() {
  const names = Object.keys(files.value);
  return (
    <section aria-labelledby="files-title">
      <div class="section-head">
        <h2 id="files-title">Files</h2>
        <FilePicker label="Add files" />
      </div>
      {names.length === 0 && <p class="quiet">No files yet. Drop them anywhere on the page.</p>}
      <ul class="files">
        {names.map((name) => (
          <FileItem key={name} name={name} />
        ))}
      </ul>
    </section>
  );
}

function FileItem({ name }: { name: string }) {
  const found = facts.value.get(name);
  const isFaulty =
    found?.kind === "unreadable" || problems.value.some((problem) => fileOf(problem) === name);
  const show = () => {
    showFile(name);
    bringIntoView("stage");
  };
  return (
    <li
      class={isFaulty ? "faulty" : undefined}
      aria-current={tab.value === "Inputs" && shownFile.value === name}
    >
      <button class="file-name" aria-label={`Show ${name}`} onClick={show}>
        <strong>{name}</strong> <span class="quiet">{describe(found)}</span>
      </button>
      <button
        class="plain"
        aria-label={`Remove ${name}`}
        onClick={() => {
          removeFile(name);
        }}
      >
        ×
      </button>
      {(found?.kind === "map" || found?.kind === "table") && (
        <Roles name={name} kind={found.kind} />
      )}
    </li>
  );
}

function give({ path, isList }: Role, name: string): void {
  const old = valueAt(values.value, path);
  if (isList && Array.isArray(old)) setValue([...path, old.length], name);
  else setValue(path, isList ? [name] : name);
}

function Roles({ name, kind }: { name: string; kind: "map" | "table" }) {
  const held = uses.value.filter((use) => use.name === name).map(({ path }) => path);
  const offered = (model.value ? rolesOf(model.value.schema, kind) : []).filter(
    ({ path }) => !held.some((own) => keyOf(own) === keyOf(path)),
  );
  return (
    <div class="roles">
      {held.map((path) => (
        <button
          key={keyOf(path)}
          class="chip"
          aria-label={`Stop using ${name} as ${keyOf(path)}`}
          onClick={() => {
            setValue(path, undefined);
          }}
        >
          {keyOf(path)} ×
        </button>
      ))}
      {offered.length > 0 && (
        <select
          class={held.length > 0 ? "further" : undefined}
          aria-label={`Role of ${name}`}
          value=""
          onChange={({ currentTarget }) => {
            const role = offered.find(({ path }) => keyOf(path) === currentTarget.value);
            currentTarget.value = "";
            if (role) give(role, name);
          }}
        >
          <option value="">{held.length > 0 ? "Also use as…" : "Use as…"}</option>
          {offered.map(({ path }) => (
            <option key={keyOf(path)}>{keyOf(path)}</option>
          ))}
        </select>
      )}
    </div>
  );
}
