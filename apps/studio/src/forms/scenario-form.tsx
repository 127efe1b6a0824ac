import "./forms.css";
import { Fields } from "./group.js";
import type { ScenarioFormProps } from "./props.js";
import { FormContext } from "./slot.js";

/** A field for each key of a model's schema. */
export function ScenarioForm(props: ScenarioFormProps) {
  const { schema, values, onChange } = props;
  const { model, format } = values;
  const set = (value: unknown) => {
    onChange([], value);
  };
  return (
    <FormContext.Provider value={props}>
      <div class="scenario-form">
        <Fields
          key={String(model)}
          schema={schema}
          slot={{ path: [], value: values, set }}
          base={{ model, format }}
        />
      </div>
    </FormContext.Provider>
  );
}
