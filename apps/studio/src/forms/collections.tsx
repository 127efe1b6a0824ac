import { isRecord } from "@vagile/core/internal";
import { Field } from "./field.js";
import { PickButton } from "./place.js";
import { Problems } from "./problems.js";
import { alternativesOf, blankOf, entrySchema, hasCoordinates, isList } from "./shapes.js";
import { childSlot, entrySlot, keyOf, useForm, type ControlProps } from "./slot.js";

/** A field for each of a thousand sites would slow every keystroke. */
const MOST_ITEMS = 50;

export function List({ schema, slot }: ControlProps) {
  const form = useForm();
  const items = isList(slot.value) ? slot.value : [];
  const item = { ...schema.items, description: undefined };
  const [first] = alternativesOf(item);
  const next = [...slot.path, items.length];
  const shown = items.slice(0, MOST_ITEMS);
  const add = () => {
    const blank = blankOf(first) ?? null;
    if (items.length > 0) form.onChange(next, blank);
    else slot.set([blank]);
  };
  const start = () => {
    if (!isList(slot.value)) slot.set([]);
  };
  return (
    <div class="form-entries">
      {shown.map((value, at) => (
        <Field
          key={at}
          label={`${at + 1}`}
          schema={item}
          slot={entrySlot(form, [...slot.path, at], value)}
          required
          onRemove={() => {
            if (items.length > 1) form.onChange([...slot.path, at], undefined);
            else slot.set(undefined);
          }}
        />
      ))}
      {items.length > shown.length && (
        <p class="form-help">The scenario's text has {items.length - shown.length} more.</p>
      )}
      <div class="form-line">
        {hasCoordinates(first) && (
          <PickButton path={next} label="Add from the map" before={start} />
        )}
        <button
          type="button"
          class="form-add"
          aria-label={`Add to ${keyOf(slot.path)}`}
          onClick={add}
        >
          Add
        </button>
      </div>
      <Problems path={slot.path} except={shown.map((_, at) => at)} />
    </div>
  );
}

interface NamedEntriesProps extends ControlProps {
  /** The entries to show, where the object has keys of its own too. */
  readonly only?: readonly string[];
  readonly noun?: string;
}

/** Entries under names that the user gives. */
export function NamedEntries({ schema, slot, only, noun = "entry" }: NamedEntriesProps) {
  const form = useForm();
  const written = isRecord(slot.value) ? slot.value : {};
  const names = only ?? Object.keys(written);
  const entry = { ...entrySchema(schema), description: undefined };
  const add = () => {
    let count = names.length + 1;
    while (`${noun}${count}` in written) count++;
    childSlot(form, slot, `${noun}${count}`).set(blankOf(alternativesOf(entry)[0]) ?? null);
  };
  const rename = (name: string, input: HTMLInputElement) => {
    const wanted = input.value.trim();
    const fault = wanted === "" ? "Give it a name." : `${wanted} is taken. Choose another name.`;
    const isFree = wanted === name || (wanted !== "" && !Object.hasOwn(written, wanted));
    input.setCustomValidity(isFree ? "" : fault);
    if (!input.reportValidity()) return;
    const entries = Object.entries(written);
    slot.set(Object.fromEntries(entries.map(([key, one]) => [key === name ? wanted : key, one])));
  };
  return (
    <div class="form-entries">
      {names.map((name) => (
        <Field
          key={name}
          label={
            <input
              type="text"
              class="form-name"
              aria-label={`Name of ${keyOf([...slot.path, name])}`}
              spellcheck={false}
              defaultValue={name}
              onChange={({ currentTarget }) => {
                rename(name, currentTarget);
              }}
            />
          }
          schema={entry}
          slot={entrySlot(form, [...slot.path, name], written[name])}
          required
          onRemove={() => {
            form.onChange([...slot.path, name], undefined);
          }}
        />
      ))}
      <button type="button" class="form-add" onClick={add}>
        {only ? `Add a ${noun}` : `Add to ${keyOf(slot.path.slice(-1))}`}
      </button>
      {!only && <Problems path={slot.path} except={names} />}
    </div>
  );
}
