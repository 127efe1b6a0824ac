import { useState } from "preact/hooks";
import type { Schema } from "../engine/protocol.js";
import { Control } from "./control.js";
import { alternativesOf, blankOf, fit, isList, nameOf, shapeOf } from "./shapes.js";
import { idOf, keyOf, useForm, type ControlProps } from "./slot.js";
import { inMapUnits } from "./units.js";

interface FieldProps extends ControlProps {
  readonly label: preact.ComponentChildren;
  readonly onRemove?: () => void;
}

/** Keeps what it can of a value when its key is to be written another way. */
function convert(value: unknown, to: Schema): unknown {
  const fitsAny = (schema: Schema, one: unknown) =>
    alternativesOf(schema).some((alternative) => fit(alternative, one) >= 1);
  if (to.items && fitsAny(to.items, value)) return [value];
  if (isList(value) && fitsAny(to, value[0])) return value[0];
  return blankOf(to);
}

/** The alternative in use: the one that fits the value, or else the one that the user asked for. */
function useAlternative(alternatives: readonly Schema[], value: unknown) {
  const [asked, ask] = useState<number>();
  const fits = alternatives.map((one) => (value === undefined ? 0 : fit(one, value)));
  const best = Math.max(...fits);
  const keepsAsked = asked !== undefined && asked < fits.length && (best === 0 || fits[asked] > 0);
  return [keepsAsked ? asked : fits.indexOf(best), ask] as const;
}

/** A key with its name, help, control and problems. */
export function Field({ schema, slot, required, label, onRemove }: FieldProps) {
  const { mapUnit } = useForm();
  const alternatives = alternativesOf(schema);
  const [index, ask] = useAlternative(alternatives, slot.value ?? schema.default);
  const chosen = alternatives[index];
  const fallback = fit(chosen, schema.default) > 0 ? schema.default : undefined;
  const id = idOf(slot.path);
  const set = (value: unknown) => {
    // An emptied field would otherwise turn into the first alternative under the user's hands.
    if (value === undefined) ask(index);
    slot.set(value);
  };
  return (
    <div class="form-field" data-key={keyOf(slot.path)} data-shape={shapeOf(chosen)}>
      <div class="form-head">
        {typeof label === "string" ? <label for={id}>{label}</label> : label}
        {required && !onRemove && slot.value === undefined && <small>required</small>}
        {alternatives.length > 1 && (
          <select
            class="form-way"
            aria-label={`How to give ${keyOf(slot.path)}`}
            value={index}
            onChange={({ currentTarget }) => {
              const next = Number(currentTarget.value);
              ask(next);
              slot.set(convert(slot.value ?? schema.default, alternatives[next]));
            }}
          >
            {alternatives.map((one, at) => (
              <option key={at} value={at}>
                {nameOf(one)}
              </option>
            ))}
          </select>
        )}
        {onRemove && (
          <button
            type="button"
            class="form-remove"
            aria-label={`Remove ${keyOf(slot.path)}`}
            onClick={onRemove}
          >
            Remove
          </button>
        )}
      </div>
      {schema.description && (
        <p class="form-help" id={`${id}-help`}>
          {inMapUnits(schema.description, mapUnit)}
        </p>
      )}
      <Control
        key={index}
        schema={{ ...chosen, default: fallback }}
        slot={{ ...slot, set }}
        required={required}
      />
    </div>
  );
}
