import { isRecord } from "@vagile/core/internal";
import * as z from "zod";

/** A JSON Schema, or a part of one. */
export type Schema = Record<string, unknown>;

/** Keywords that hold a value or names, in which nothing is a keyword. */
const VALUES = ["default", "const", "enum", "examples"];
const NAMED_SCHEMAS = ["properties", "patternProperties", "definitions"];

export const referTo = (definition: string): Schema => ({ $ref: pointerTo(definition) });

const pointerTo = (definition: string) =>
  `#/definitions/${encodeURIComponent(definition.replaceAll("~", "~0").replaceAll("/", "~1"))}`;

/** Where keys stand in the whole schema. */
export interface Placement {
  /** The definition that will hold them. */
  readonly definition: string;
  /** Whether required keys may be absent, as where a sweep supplies them. */
  readonly partial: boolean;
  /** The definition of a key that chooses a plugin. */
  choiceOf(kind: string): string;
}

/** The draft-07 form of what a user may write for a zod schema. */
export function fromZod(keys: z.ZodType, placement: Placement): Schema {
  const schema = z.toJSONSchema(keys, { target: "draft-7", io: "input", unrepresentable: "any" });
  delete schema.$schema;
  return adapt({ ...schema }, placement);
}

function adapt({ input, kind, ...schema }: Schema, placement: Placement): Schema {
  if (input === "plugin" && typeof kind === "string") {
    // Draft-07 ignores whatever stands beside $ref.
    const allOf = [referTo(placement.choiceOf(kind))];
    return { description: schema.description, default: schema.default, allOf };
  }
  const within = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(within) : isRecord(part) ? adapt(part, placement) : part;
  const entries = Object.entries(schema).flatMap(([keyword, value]): [string, unknown][] => {
    if (keyword === "id" || (keyword === "required" && placement.partial)) return [];
    if (keyword === "$ref")
      return [[keyword, String(value).replace("#", pointerTo(placement.definition))]];
    if (VALUES.includes(keyword)) return [[keyword, value]];
    if (NAMED_SCHEMAS.includes(keyword) && isRecord(value)) {
      const named = Object.entries(value).map(([name, part]) => [name, within(part)]);
      return [[keyword, Object.fromEntries(named)]];
    }
    // Without their required keys, several forms may fit.
    return [[keyword === "oneOf" ? "anyOf" : keyword, within(value)]];
  });
  return Object.fromEntries(entries);
}

/** Admits more keys to an object, or to each of its forms, and no others unless it is open. */
export function admitting(schema: Schema, keys: Schema): Schema {
  const { anyOf, properties } = schema;
  if (Array.isArray(anyOf)) {
    return { ...schema, anyOf: anyOf.filter(isRecord).map((form) => admitting(form, keys)) };
  }
  if (!isRecord(properties)) return schema;
  return { additionalProperties: false, ...schema, properties: { ...keys, ...properties } };
}
