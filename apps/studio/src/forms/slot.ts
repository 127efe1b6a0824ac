import { isRecord } from "@vagile/core/internal";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Schema } from "../engine/protocol.js";
import type { Path, ScenarioFormProps } from "./props.js";

/** A value of the scenario, and the way to change it. */
export interface Slot {
  readonly path: Path;
  readonly value: unknown;
  /** `undefined` clears it. */
  readonly set: (value: unknown) => void;
}

export interface ControlProps {
  /** One alternative of a key, with the key's default. */
  readonly schema: Schema;
  readonly slot: Slot;
  readonly required: boolean;
}

export const FormContext = createContext<ScenarioFormProps | undefined>(undefined);

export function useForm(): ScenarioFormProps {
  const form = useContext(FormContext);
  if (!form) throw new Error("A field is outside any ScenarioForm.");
  return form;
}

export const keyOf = (path: Path) => path.join(".");

export const idOf = (path: Path) => `field-${encodeURIComponent(keyOf(path))}`;

/**
 * A key of an object. Only that key changes, so the text keeps its comments.
 * @param base - What the object starts as, while the scenario has none there.
 */
export function childSlot(form: ScenarioFormProps, parent: Slot, key: string, base = {}): Slot {
  const path = [...parent.path, key];
  const { value } = parent;
  return {
    path,
    value: isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined,
    set(next) {
      if (isRecord(value)) form.onChange(path, next);
      else if (next !== undefined) parent.set({ ...base, [key]: next });
    },
  };
}

/** An item of a list, or a named entry. Clearing it leaves its row, which has its own button. */
export function entrySlot(form: ScenarioFormProps, path: Path, value: unknown): Slot {
  return {
    path,
    value: value ?? undefined,
    set(next) {
      form.onChange(path, next ?? null);
    },
  };
}
