// What a schema allows, in the terms that a form needs.
import { isRecord } from "@vagile/core/internal";
import type { Schema } from "../engine/protocol.js";

export type Shape =
  | NonNullable<Schema["input"]>
  | "choice"
  | "number"
  | "text"
  | "boolean"
  | "nothing"
  | "list"
  | "group"
  | "named"
  | "any";

export function shapeOf(schema: Schema): Shape {
  if (schema.input) return schema.input;
  if (schema.enum) return "choice";
  switch (schema.type) {
    case "integer":
    case "number":
      return "number";
    case "string":
      return "text";
    case "boolean":
      return "boolean";
    case "null":
      return "nothing";
    case "array":
      return schema.items ? "list" : "any";
    case "object":
      return schema.properties ? "group" : entrySchema(schema) ? "named" : "any";
    default:
      return "any";
  }
}

/** The schema of the values under keys that the user names. */
export const entrySchema = ({ additionalProperties: entry }: Schema) =>
  typeof entry === "object" ? entry : undefined;

/** The ways to write a key, with unions inside unions laid flat. */
export function alternativesOf(schema: Schema): Schema[] {
  const members = schema.anyOf ?? schema.oneOf;
  return members && !schema.input ? members.flatMap(alternativesOf) : [schema];
}

export const allowsNumber = (schema: Schema) =>
  schema.anyOf?.some((member) => member.type === "number") ?? false;

/** Whether a value is short enough to be one of several on a line. */
export const isScalar = (schema: Schema) =>
  alternativesOf(schema).every((one) =>
    ["number", "text", "choice", "boolean", "nothing"].includes(shapeOf(one)),
  );

/** Whether a click on the map can fill it. */
export const hasCoordinates = ({ input, properties = {} }: Schema) =>
  input === "place" || ("x" in properties && "y" in properties);

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** How well a value fits one alternative; 0 if that control cannot show it. */
export function fit(schema: Schema, value: unknown): number {
  const keys = isRecord(value) ? Object.keys(value) : undefined;
  switch (shapeOf(schema)) {
    case "map":
      return Number(
        typeof value === "string" || (typeof value === "number" && allowsNumber(schema)),
      );
    case "plugin":
      return Number(typeof value === "string" || keys !== undefined);
    case "table":
    case "text":
      return Number(typeof value === "string");
    case "choice":
      return schema.enum?.includes(value) ? 2 : 0;
    case "number":
      // A number that is half typed is text.
      return typeof value === "number" ? 1 : typeof value === "string" ? 0.5 : 0;
    case "boolean":
      return Number(typeof value === "boolean");
    case "nothing":
      return Number(value === null);
    case "list":
      return Number(isList(value));
    case "place":
    case "named":
      return Number(keys !== undefined);
    case "group": {
      if (!isRecord(value)) return 0;
      const known = Object.entries(schema.properties ?? {});
      if (known.some(([key, one]) => "const" in one && one.const !== value[key])) return 0;
      return 1 + known.filter(([key]) => key in value).length;
    }
    case "any":
      return 0.1;
  }
}

/** What a new value starts as; nothing where the user has to type or choose it. */
export function blankOf(schema: Schema): unknown {
  const shape = shapeOf(schema);
  if (shape === "choice") return schema.enum?.[0];
  if (shape === "boolean") return false;
  if (shape === "nothing") return null;
  if (shape === "list") return [];
  if (shape === "named" || shape === "place") return {};
  if (shape !== "group") return undefined;
  const fixed = Object.entries(schema.properties ?? {}).filter(([, one]) => "const" in one);
  return Object.fromEntries(fixed.map(([key, one]) => [key, one.const]));
}

const NAMES: Record<Shape, string> = {
  map: "a map",
  table: "a table",
  plugin: "one choice",
  place: "a place",
  choice: "a choice",
  number: "a number",
  text: "a name",
  boolean: "yes or no",
  nothing: "none",
  list: "a list",
  group: "settings",
  named: "by name",
  any: "YAML",
};

/** An alternative, as its chooser offers it. */
export function nameOf(schema: Schema): string {
  const shape = shapeOf(schema);
  if (shape === "choice") return schema.enum?.slice(0, 3).join(" or ") ?? "";
  if (shape !== "group") return NAMES[shape];
  const known = Object.entries(schema.properties ?? {});
  const fixed = known.find(([, one]) => "const" in one);
  if (fixed) return String(fixed[1].const);
  const keys = known.map(([key]) => key);
  return keys.slice(0, 3).join(", ") + (keys.length > 3 ? "…" : "");
}
