import { messageOf } from "@vagile/core/internal";
import { useState } from "preact/hooks";
import { parse, stringify } from "yaml";
import { useInputAttributes } from "./problems.js";
import { isList } from "./shapes.js";
import type { Slot } from "./slot.js";

/** How a value is typed. `read` may throw while the text is unfinished. */
interface Notation {
  readonly write: (value: unknown) => string;
  readonly read: (text: string) => unknown;
}

const toYaml = (value: unknown) =>
  stringify(value, { collectionStyle: "flow", flowCollectionPadding: false, lineWidth: 0 }).trim();
const toText = (value: unknown) => (typeof value === "string" ? value : toYaml(value));
const fromYaml = (text: string): unknown => parse(text, { prettyErrors: false, logLevel: "error" });

const NOTATIONS = {
  text: { write: toText, read: (text) => text },
  // Anything else is kept as text, so that the check can say what is wrong with it.
  number: { write: toText, read: (text) => (Number.isFinite(Number(text)) ? Number(text) : text) },
  list: {
    write: (value) => (isList(value) ? toYaml(value).slice(1, -1) : toText(value)),
    read: (text) => fromYaml(`[${text}]`),
  },
  yaml: { write: toYaml, read: fromYaml },
} satisfies Record<string, Notation>;

interface TypedInputProps {
  readonly slot: Slot;
  readonly notation: keyof typeof NOTATIONS;
  /** The default, which shows while the field is empty. */
  readonly fallback?: unknown;
  readonly hint?: string;
}

/** Passes on every keystroke, but shows the user's own spelling until they leave. */
export function TypedInput({ slot, notation, fallback, hint }: TypedInputProps) {
  const { read, write } = NOTATIONS[notation];
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState<string>();
  const type = (text: string) => {
    setDraft(text);
    try {
      slot.set(text.trim() === "" ? undefined : read(text));
      setFault(undefined);
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  return (
    <>
      <input
        {...useInputAttributes(slot.path)}
        type="text"
        class={`form-${notation}`}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={draft ?? (slot.value === undefined ? "" : write(slot.value))}
        placeholder={(fallback === undefined ? "" : write(fallback)) || hint}
        onInput={({ currentTarget }) => {
          type(currentTarget.value);
        }}
        onBlur={() => {
          if (!fault) setDraft(undefined);
        }}
      />
      {fault && <p class="form-problems">Not used yet, as it cannot be read: {fault}</p>}
    </>
  );
}
