import type { PluginKind } from "@vagile/core";
import { isRecord } from "@vagile/core/internal";
import type { PluginInfo } from "../engine/protocol.js";
import { emptyOption, Select } from "./choosers.js";
import { Fields } from "./group.js";
import { PluginPreview } from "./preview.js";
import { Problems } from "./problems.js";
import { useForm, type ControlProps } from "./slot.js";
import { inMapUnits } from "./units.js";

const FORMULA = "formula";

/** A formula that works is easier to change than an empty field is to fill. */
const FIRST_FORMULAS: Partial<Record<PluginKind, object>> = {
  growth: { formula: "n * exp(r * (1 - n / K))" },
  kernel: { formula: "exp(-d / scale)", scale: 1000 },
  transition: { formula: "2 / (a + b)" },
  settlement: { formula: "K / (n + 1)" },
};

function nameIn(choice: unknown): string {
  if (!isRecord(choice)) return typeof choice === "string" ? choice : "";
  return typeof choice.name === "string" ? choice.name : FORMULA in choice ? FORMULA : "";
}

/** A new choice, with those parameters of the last that it has too. */
function switchTo({ kind, name, schema }: PluginInfo, last: unknown): unknown {
  if (name === FORMULA) return FIRST_FORMULAS[kind] ?? { formula: "" };
  const kept = Object.entries(isRecord(last) ? last : {}).filter(
    ([key]) => key in (schema.properties ?? {}),
  );
  return kept.length > 0 ? { name, ...Object.fromEntries(kept) } : name;
}

export function PluginChooser(props: ControlProps) {
  const { schema, slot } = props;
  const { plugins, mapUnit } = useForm();
  const offered = plugins.filter(({ kind }) => kind === schema.kind);
  const choice = slot.value ?? schema.default;
  const name = nameIn(choice);
  const plugin = offered.find((one) => one.name === name || one.aliases.includes(name));
  const label = (one: string) =>
    one === FORMULA ? "Type a formula…" : one + (one === schema.default ? " (default)" : "");
  return (
    <>
      <Select
        path={slot.path}
        options={[
          ...emptyOption(props),
          ...offered.map((one) => [one.name, label(one.name)] as const),
          ...(name && !plugin ? [[name, `${name} (unknown)`] as const] : []),
        ]}
        value={plugin?.name ?? name}
        onChoose={(chosen) => {
          const next = offered.find((one) => one.name === chosen);
          slot.set(next && switchTo(next, choice));
        }}
      />
      {plugin ? (
        <div class="form-group">
          <p class="form-help">{inMapUnits(plugin.description, mapUnit)}</p>
          <Fields key={plugin.name} schema={plugin.schema} slot={slot} base={{ name }} />
          {(plugin.kind === "kernel" || plugin.kind === "growth") && (
            <PluginPreview kind={plugin.kind} choice={choice} path={slot.path} />
          )}
        </div>
      ) : (
        <Problems path={slot.path} />
      )}
    </>
  );
}
