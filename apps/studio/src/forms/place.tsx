import { isRecord } from "@vagile/core/internal";
import type { Path } from "./props.js";
import { childSlot, keyOf, useForm, type ControlProps } from "./slot.js";
import { TypedInput } from "./typed-input.js";

interface PickProps {
  readonly path: Path;
  readonly label?: string;
  /** Makes the list that the place goes into. */
  readonly before?: () => void;
}

export function PickButton({ path, label = "Pick on the map", before }: PickProps) {
  const { picking, onPickPlace } = useForm();
  const isPicking = picking !== undefined && keyOf(picking) === keyOf(path);
  return (
    <button
      type="button"
      class="form-pick"
      aria-pressed={isPicking}
      onClick={() => {
        before?.();
        onPickPlace(path);
      }}
    >
      {isPicking ? "Click the map…" : label}
    </button>
  );
}

export function Place({ slot }: ControlProps) {
  const form = useForm();
  const isByCell = isRecord(slot.value) && ("row" in slot.value || "col" in slot.value);
  const coordinate = (key: string) => {
    const child = childSlot(form, slot, key);
    const isLast = isRecord(slot.value) && Object.keys(slot.value).every((one) => one === key);
    const set = (value: unknown) => {
      (value === undefined && isLast ? slot : child).set(value);
    };
    return { ...child, set };
  };
  return (
    <div class="form-line form-place">
      {(isByCell ? ["row", "col"] : ["x", "y"]).map((key) => (
        <label key={key}>
          {key}
          <TypedInput slot={coordinate(key)} notation="number" />
        </label>
      ))}
      <PickButton path={slot.path} />
    </div>
  );
}
