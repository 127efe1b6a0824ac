import * as z from "zod";

type Schema = z.core.JSONSchema.JSONSchema;

const TYPE_NAMES: Partial<Record<string, string>> = {
  integer: "whole number",
  string: "text",
  boolean: "true | false",
  array: "list",
};

/** A row for each parameter: its name, then its meaning, the values it takes and its default. */
export function describeParameters(parameters: z.ZodType): string[][] {
  const schema = z.toJSONSchema(parameters, { io: "input", unrepresentable: "any" });
  return (schema.anyOf ?? schema.oneOf ?? [schema]).flatMap(({ properties = {}, required = [] }) =>
    Object.entries(properties).map(([name, given]) => {
      const property = typeof given === "object" ? given : {};
      const need = required.includes(name) ? "required" : "optional";
      const status = "default" in property ? `default ${plain(property.default)}` : need;
      return [
        name,
        `${property.description ?? ""} [${describeValues(property)}; ${status}]`.trim(),
      ];
    }),
  );
}

const plain = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));

function describeValues(schema: Schema): string {
  if (schema.input === "plugin") return `${String(schema.kind)} plugin`;
  if (typeof schema.input === "string") return schema.input;
  const listed = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  if (listed) return listed.map(plain).join(" | ");
  const forms = schema.anyOf ?? schema.oneOf;
  if (forms) return [...new Set(forms.map(describeValues))].join(" | ");
  if (schema.properties) return `{ ${Object.keys(schema.properties).join(", ")} }`;
  const types = [schema.type ?? "any value"].flat().map((type) => TYPE_NAMES[type] ?? type);
  return [types.join(" | "), describeBounds(schema)].join(" ").trim();
}

function describeBounds({ exclusiveMinimum, minimum, exclusiveMaximum, maximum }: Schema): string {
  return Object.entries({
    ">": exclusiveMinimum,
    "≥": minimum,
    "<": exclusiveMaximum,
    "≤": maximum,
  })
    .filter(([, limit]) => typeof limit === "number" && Math.abs(limit) < Number.MAX_SAFE_INTEGER)
    .map(([relation, limit]) => `${relation} ${String(limit)}`)
    .join(", ");
}
