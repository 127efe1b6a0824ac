import { computed } from "@preact/signals";
import { describeExtent, tidy } from "@vagile/core/internal";
import type { FileFacts } from "../engine/protocol.js";
import { MapView } from "../maps/map-view.js";
import { useMaps } from "../maps/use-maps.js";
import { DataTable } from "../results/data-table.js";
import { pinsOf } from "../scenario/values.js";
import { fileOf, problems } from "../state/checking.js";
import { facts, namesOfKind, removeFile } from "../state/inputs.js";
import { files, values } from "../state/project.js";
import { chosenFile, picking } from "../state/view.js";
import { countOf } from "../wording.js";
import { PlacePrompt, setPlace, useMapFocus } from "./places.js";

/** The user's choice, or else the first map with faulty cells, or else the first map. */
export const shownFile = computed(() => {
  const maps = namesOfKind("map");
  const allowed = picking.value ? maps : Object.keys(files.value);
  const faulty = problems.value.filter(({ cells }) => cells?.length).map(fileOf);
  return [chosenFile.value, ...faulty, ...maps, ...allowed].find(
    (name) => name !== undefined && allowed.includes(name),
  );
});

export function InputView() {
  const name = shownFile.value;
  if (name === undefined) {
    const why = picking.value
      ? "Add a map first, to click a place on."
      : "Maps that you add appear here.";
    return <p class="empty">{why}</p>;
  }
  const found = facts.value.get(name);
  switch (found?.kind) {
    case "map":
      return <InputMap name={name} found={found} />;
    case "table":
      return <DataTable caption={name} lines={found.head} total={found.rows} />;
    case "sidecar":
      return (
        <p class="empty">
          {name}{" "}
          {found.of ? `is read together with ${found.of}.` : "describes a map. Add that map too."}
        </p>
      );
    case "unreadable":
      return (
        <div class="callout problem" role="alert">
          <h2>{name} cannot be read</h2>
          <p>{found.message}</p>
          <button
            onClick={() => {
              removeFile(name);
            }}
          >
            Remove this file
          </button>
        </div>
      );
    default:
      return <p class="empty">Reading {name}…</p>;
  }
}

function InputMap({ name, found }: { name: string; found: FileFacts & { kind: "map" } }) {
  const source = { name, files: files.value, bandCount: found.bandNames.length };
  const { maps, error } = useMaps([{ ...source, about: { title: name } }]);
  const map = maps?.[0];
  const { grid } = found;
  const marks = problems.value
    .filter((problem) => (fileOf(problem) ?? name) === name)
    .flatMap(({ cells = [] }) => cells)
    .map((cell) => ({ row: Math.floor(cell / grid.width), col: cell % grid.width }));
  useMapFocus(picking.value !== undefined && map !== undefined);
  if (error)
    return (
      <p class="callout problem" role="alert">
        {error}
      </p>
    );
  return (
    <div class={picking.value ? "stack picking" : "stack"}>
      <PlacePrompt />
      {!map && <p class="empty">Reading {name}…</p>}
      <MapView map={map} marks={marks} pins={pinsOf(values.value, grid)} onCellClick={setPlace} />
      {marks.length > 0 && (
        <p class="marks-key">
          The pink boxes mark {countOf(marks.length, "cell")} at fault; there may be more.
        </p>
      )}
      <dl class="facts">
        <div>
          <dt>Size</dt>
          <dd>
            {grid.width} columns × {grid.height} rows
          </dd>
        </div>
        <div>
          <dt>Cell</dt>
          <dd>
            {tidy(grid.cellWidth)} × {tidy(grid.cellHeight)}
            {grid.crs?.unit && ` (${grid.crs.unit})`}
          </dd>
        </div>
        <div>
          <dt>CRS</dt>
          <dd>{found.crs}</dd>
        </div>
        <div>
          <dt>Extent</dt>
          <dd>{describeExtent(grid)}</dd>
        </div>
      </dl>
    </div>
  );
}
