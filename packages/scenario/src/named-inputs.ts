import type { PluginKind } from "@vagile/core";
import { isRecord, PLUGIN_KINDS } from "@vagile/core/internal";

/** A file or plugin that a scenario names, found by the `input` mark of its key. */
export type NamedInput =
  | { readonly input: "map" | "table"; readonly key: string; readonly path: string }
  | {
      readonly input: "plugin";
      readonly key: string;
      readonly kind: PluginKind;
      readonly choice: unknown;
    };

/** A plugin may bring its own zod, so schemas are known by their members. */
function callOn(schema: unknown, method: string, ...given: unknown[]): Record<string, unknown> {
  const member = isRecord(schema) ? schema[method] : undefined;
  const result: unknown = typeof member === "function" && Reflect.apply(member, schema, given);
  return isRecord(result) ? result : {};
}

function markedInput(schema: unknown, value: unknown, key: string): NamedInput | undefined {
  const { input, kind: marked } = callOn(schema, "meta");
  if (input === undefined || !callOn(schema, "safeParse", value).success) return undefined;
  const kind = PLUGIN_KINDS.find((known) => known === marked);
  if (input === "plugin" && kind) return { input, key, kind, choice: value };
  const isFile = (input === "map" || input === "table") && typeof value === "string";
  return isFile ? { input, key, path: value } : undefined;
}

/** Every input in a value, in the schema's order. Parts that break the schema are passed over. */
export function findNamedInputs(schema: unknown, value: unknown, key = ""): NamedInput[] {
  if (value === undefined || !isRecord(schema) || !isRecord(schema.def)) return [];
  const marked = markedInput(schema, value, key);
  if (marked) return [marked];
  const within = (inner: unknown, name: string | number, part: unknown) =>
    findNamedInputs(inner, part, key ? `${key}.${name}` : String(name));
  const { shape, element, valueType, options, innerType, in: piped } = schema.def;
  if (Array.isArray(options)) {
    const fitting: unknown = options.find((form) => callOn(form, "safeParse", value).success);
    const found = (fitting ? [fitting] : options).map((form) => findNamedInputs(form, value, key));
    return found.find((inputs) => inputs.length > 0) ?? [];
  }
  if (element && Array.isArray(value)) return value.flatMap((one, at) => within(element, at, one));
  if (isRecord(shape) && isRecord(value)) {
    return Object.entries(shape).flatMap(([name, inner]) => within(inner, name, value[name]));
  }
  if (valueType && isRecord(value)) {
    return Object.entries(value).flatMap(([name, part]) => within(valueType, name, part));
  }
  return findNamedInputs(innerType ?? piped, value, key);
}

/** Some keys take a map or a table, according to the other keys. */
export const isMap = (named: NamedInput): named is Extract<NamedInput, { path: string }> =>
  named.input === "map" && !/\.[ct]sv$/i.test(named.path);
