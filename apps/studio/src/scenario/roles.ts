import type { Schema } from "../engine/protocol.js";
import type { Path } from "../forms/props.js";

/** A key of the scenario that takes a file. */
export interface Role {
  readonly path: Path;
  /** Whether the key takes only a list of files. */
  readonly isList: boolean;
}

const formsOf = (schema: Schema): Schema[] => [
  schema,
  ...(schema.anyOf ?? schema.oneOf ?? []).flatMap(formsOf),
];

/** The keys of a model that take a map, or a table. */
export function rolesOf(schema: Schema, input: "map" | "table", path: Path = []): Role[] {
  const forms = formsOf(schema);
  const takesFile = (form: Schema) => form.input === input;
  if (forms.some(takesFile)) return [{ path, isList: false }];
  if (forms.some(({ items }) => items && formsOf(items).some(takesFile))) {
    return [{ path, isList: true }];
  }
  const properties = new Map(forms.flatMap((form) => Object.entries(form.properties ?? {})));
  return [...properties].flatMap(([key, part]) => rolesOf(part, input, [...path, key]));
}
