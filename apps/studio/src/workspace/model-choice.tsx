import type { PluginInfo } from "../engine/protocol.js";
import { withValue } from "../scenario/text.js";
import { notice } from "../state/notice.js";
import { catalog, change, model, scenario, values } from "../state/project.js";

/** The keys that the new model also has stay. */
function chooseModel({ name, schema }: PluginInfo): void {
  const kept = ["model", "format", ...Object.keys(schema.properties ?? {})];
  const dropped = model.value
    ? Object.keys(values.value ?? {}).filter((key) => !kept.includes(key))
    : [];
  const text = dropped.reduce((left, key) => withValue(left, [key], undefined), scenario.value);
  change({ scenario: withValue(text, ["model"], name) });
  if (dropped.length > 0) {
    notice.value = `Removed what ${name} does not take: ${dropped.join(", ")}. Undo brings it back.`;
  }
}

export function ModelChoice() {
  const models = catalog.value?.models ?? [];
  const chosen = model.value?.name;
  return (
    <select
      class="model-choice"
      aria-label="Model"
      value={chosen ?? ""}
      onChange={({ currentTarget }) => {
        chooseModel(models[currentTarget.selectedIndex - 1]);
      }}
    >
      <option value="" disabled>
        Choose a model…
      </option>
      {models.map(({ name, description }) => (
        <option key={name} value={name}>
          {name === chosen ? name : `${name}: ${description}`}
        </option>
      ))}
    </select>
  );
}
