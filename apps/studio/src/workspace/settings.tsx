import { engine } from "../engine/client.js";
import type { Path } from "../forms/props.js";
import { ScenarioForm } from "../forms/scenario-form.js";
import { readValues, withValue } from "../scenario/text.js";
import { usesOfFiles } from "../scenario/values.js";
import { problems } from "../state/checking.js";
import { facts, namesOfKind, uses } from "../state/inputs.js";
import { attempt, notice } from "../state/notice.js";
import {
  catalog,
  change,
  lacksModel,
  model,
  scenario,
  setValue,
  shownValues,
  values,
} from "../state/project.js";
import { bringIntoView, picking, tab } from "../state/view.js";
import { ModelChoice } from "./model-choice.js";

/** Fills the keys that are not yet set, but for those that need the example's files. */
async function borrowSettings(name: string): Promise<void> {
  const example = await engine.example(name);
  const own = values.value;
  if (!own) return;
  const borrowed = Object.entries(readValues(example.scenario) ?? {}).filter(
    ([key, value]) => !(key in own) && usesOfFiles(value, example.files).length === 0,
  );
  const text = borrowed.reduce((sum, [key, value]) => withValue(sum, [key], value), scenario.value);
  change({ scenario: text });
  notice.value =
    borrowed.length > 0
      ? `Took ${borrowed.map(([key]) => key).join(", ")} from the example. Check that its distances and places suit your maps.`
      : "The example has no other settings to lend. What is missing is your own files.";
}

function pickPlace(path: Path): void {
  picking.value = path;
  tab.value = "Inputs";
  bringIntoView("stage");
}

function mapUnit(): string | undefined {
  const maps = uses.value.map(({ name }) => facts.value.get(name));
  const crs = maps.find((found) => found?.kind === "map")?.grid.crs;
  // Distances on a map in degrees are measured over the globe.
  return crs?.lonLat ? "metre" : crs?.unit;
}

export function Settings() {
  const [chosen, written] = [model.value, shownValues.value];
  const { plugins = [] } = catalog.value ?? {};
  const lacksSettings = chosen?.schema.required?.some((key) => written && !(key in written));
  return (
    <section aria-labelledby="settings-title" inert={!values.value}>
      <div class="section-head">
        <h2 id="settings-title">Settings</h2>
        {!values.value && <p class="quiet">Waiting for valid YAML</p>}
      </div>

      {lacksModel.value && <p class="quiet">They appear once you have chosen a model.</p>}
      {written && !lacksModel.value && <ModelChoice />}
      {chosen?.hasExample && lacksSettings && (
        <button
          class="borrow"
          onClick={() => {
            attempt(borrowSettings(chosen.name));
          }}
        >
          Fill the gaps from the example
        </button>
      )}
      {chosen && written && (
        <ScenarioForm
          key={chosen.name}
          schema={chosen.schema}
          plugins={plugins}
          values={written}
          problems={problems.value}
          fileNames={{ maps: namesOfKind("map"), tables: namesOfKind("table") }}
          mapUnit={mapUnit()}
          onChange={setValue}
          onPickPlace={pickPlace}
          picking={picking.value}
        />
      )}
    </section>
  );
}
