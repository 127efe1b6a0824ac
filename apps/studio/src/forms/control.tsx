import { Checkbox, Choice, FileChooser } from "./choosers.js";
import { List, NamedEntries } from "./collections.js";
import { Group } from "./group.js";
import { Place } from "./place.js";
import { PluginChooser } from "./plugin-chooser.js";
import { Problems } from "./problems.js";
import { fit, isScalar, shapeOf, type Shape } from "./shapes.js";
import type { ControlProps } from "./slot.js";
import { TypedInput } from "./typed-input.js";

function Leaf({ shape, ...props }: ControlProps & { readonly shape: Shape }) {
  const typed = { slot: props.slot, fallback: props.schema.default };
  switch (shape) {
    case "map":
    case "table":
      return <FileChooser {...props} />;
    case "place":
      return <Place {...props} />;
    case "choice":
      return <Choice {...props} />;
    case "boolean":
      return <Checkbox {...props} />;
    case "nothing":
      return null;
    case "number":
    case "text":
      return <TypedInput {...typed} notation={shape} />;
    case "list":
      return <TypedInput {...typed} notation="list" hint="values, with commas between" />;
    default:
      return <TypedInput {...typed} notation="yaml" hint="YAML" />;
  }
}

/** The inputs for one way of writing a key. A value that fits none is shown as YAML. */
export function Control(props: ControlProps) {
  const { schema, slot } = props;
  const isOdd = slot.value !== undefined && slot.value !== null && fit(schema, slot.value) === 0;
  const shape = isOdd ? "any" : shapeOf(schema);
  if (shape === "plugin") return <PluginChooser {...props} />;
  if (shape === "group") return <Group {...props} />;
  if (shape === "named") return <NamedEntries {...props} />;
  if (shape === "list" && schema.items && !isScalar(schema.items)) return <List {...props} />;
  return (
    <>
      <Leaf {...props} shape={shape} />
      <Problems path={slot.path} />
    </>
  );
}
