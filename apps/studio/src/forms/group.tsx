import { isRecord } from "@vagile/core/internal";
import { useState } from "preact/hooks";
import type { Schema } from "../engine/protocol.js";
import { NamedEntries } from "./collections.js";
import { Field } from "./field.js";
import { PickButton } from "./place.js";
import { isAt, Problems } from "./problems.js";
import { alternativesOf, blankOf, entrySchema, hasCoordinates, shapeOf } from "./shapes.js";
import { childSlot, keyOf, useForm, type ControlProps, type Slot } from "./slot.js";

/** Fewer optional keys than this are not worth folding away. */
const LEAST_FOLDED = 3;

interface FieldsProps {
  readonly schema: Schema;
  readonly slot: Slot;
  /** What the object starts as. Its keys have no field. */
  readonly base?: Readonly<Record<string, unknown>>;
}

/** The keys to fold away. It is decided once, so that no field moves while it is typed in. */
function useFolded({ properties = {}, required = [] }: Schema, written: object) {
  const [folded] = useState(() =>
    Object.keys(properties).filter(
      (key) =>
        !required.includes(key) && !(key in written) && !alternativesOf(properties[key])[0].input,
    ),
  );
  return folded.length < LEAST_FOLDED ? [] : folded;
}

/** A field for each key of an object. */
export function Fields({ schema, slot, base = {} }: FieldsProps) {
  const form = useForm();
  const { properties = {}, required = [] } = schema;
  const written = isRecord(slot.value) ? slot.value : {};
  const known = Object.keys(properties).filter((key) => !(key in base));
  const others = Object.keys(written).filter((key) => !(key in base) && !known.includes(key));
  const folded = useFolded(schema, written);
  const field = (key: string) => {
    const child = childSlot(form, slot, key, base);
    const own = known.includes(key) ? properties[key] : undefined;
    const isRequired = required.includes(key);
    const canGo = !own || (!isRequired && child.value !== undefined && shapeOf(own) === "group");
    const remove = () => {
      child.set(undefined);
    };
    const props = { label: key, schema: own ?? {}, slot: child, required: isRequired };
    return <Field key={key} {...props} onRemove={canGo ? remove : undefined} />;
  };
  const isInUse = (key: string) =>
    key in written || form.problems.some((problem) => isAt(problem, [...slot.path, key]));
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      {known.filter((key) => !folded.includes(key)).map(field)}
      {entrySchema(schema) ? (
        <NamedEntries schema={schema} slot={slot} required={false} only={others} noun="constant" />
      ) : (
        others.map(field)
      )}
      {folded.length > 0 && (
        <details
          class="form-more"
          open={isOpen || folded.some(isInUse)}
          onToggle={({ currentTarget }) => {
            setOpen(currentTarget.open);
          }}
        >
          <summary>
            More settings <small>{folded.join(", ")}</small>
          </summary>
          {folded.map(field)}
        </details>
      )}
      <Problems path={slot.path} except={[...known, ...others]} />
    </>
  );
}

export function Group({ schema, slot, required }: ControlProps) {
  const blank = blankOf(schema);
  if (!required && !isRecord(slot.value)) {
    const add = () => {
      slot.set(blank);
    };
    return (
      <>
        <button type="button" class="form-add" onClick={add}>
          Add {keyOf(slot.path.slice(-1))}
        </button>
        <Problems path={slot.path} />
      </>
    );
  }
  return (
    <div class="form-group">
      <Fields schema={schema} slot={slot} base={isRecord(blank) ? blank : {}} />
      {hasCoordinates(schema) && <PickButton path={slot.path} />}
    </div>
  );
}
