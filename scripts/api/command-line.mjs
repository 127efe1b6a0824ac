// The flags that the command's help gives, and the keys that `vagile schema` gives.
import { runNode } from "../run-program.mjs";
import { builtCommand } from "../workspace.mjs";

const section = (title, lines) => `${title}\n\n\`\`\`text\n${lines.join("\n")}\n\`\`\`\n`;

/** The rows under a heading of the help, each as its term and its description. */
function helpRows(help, heading) {
  const [, list = ""] = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, "m").exec(help) ?? [];
  const rows = list.replace(/\n {3,}/g, " ").split("\n").filter(Boolean);
  return rows.map((row) => row.trim().split(/ {2,}/));
}

async function describeCommand(words = []) {
  const help = await runNode([builtCommand, ...words, "--help"]);
  const rows = [...helpRows(help, "Arguments"), ...helpRows(help, "Options")]
    .filter(([term]) => term !== "-h, --help")
    .map(([term, about = ""]) => `  ${term}${/ \((choices|default): .*\)$/.exec(about)?.[0] ?? ""}`);
  const names = helpRows(help, "Commands").map(([term]) => term.split(/[ |]/)[0]);
  const below = await Promise.all(
    names.filter((name) => name !== "help").sort().map((name) => describeCommand([...words, name])),
  );
  return [/^Usage: (.*)/.exec(help)[1], ...rows, ...below.flat()];
}

const formsOf = (schema) => (schema.anyOf ?? schema.oneOf)?.flatMap(formsOf) ?? [schema];
const BOUNDS = { exclusiveMinimum: ">", minimum: ">=", exclusiveMaximum: "<", maximum: "<=" };

function describeValues(schema) {
  const reference = schema.$ref ?? schema.allOf?.[0].$ref;
  if (reference) return `${reference.split("/").at(-1)} plugin`;
  const listed = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  if (listed) return listed.map((value) => JSON.stringify(value)).sort().join(" | ");
  const forms = schema.anyOf ?? schema.oneOf;
  if (forms) return [...new Set(forms.map(describeValues))].join(" | ");
  if (schema.items) return `list of (${describeValues(schema.items)})`;
  if (schema.additionalProperties) return `names to (${describeValues(schema.additionalProperties)})`;
  const bounds = Object.entries(BOUNDS)
    .filter(([key]) => Math.abs(schema[key]) < Number.MAX_SAFE_INTEGER)
    .map(([key, relation]) => `${relation} ${schema[key]}`);
  return [[schema.type ?? "any"].flat().join(" | "), ...bounds].join(" ");
}

/** A line for each key, nested ones included. A question mark means optional. */
function describeKeys(schema, path = "") {
  const lines = formsOf(schema).flatMap(({ properties = {}, required = [], ...form }) => [
    ...Object.entries(properties).flatMap(([name, value]) => {
      const key = path ? `${path}.${name}` : name;
      const preset = "default" in value ? ` = ${JSON.stringify(value.default)}` : "";
      const line = `${key}${required.includes(name) ? "" : "?"}: ${describeValues(value)}${preset}`;
      return [line, ...describeKeys(value, key)];
    }),
    ...(form.items ? describeKeys(form.items, `${path}[]`) : []),
    ...(form.additionalProperties ? describeKeys(form.additionalProperties, `${path}.*`) : []),
  ]);
  return [...new Set(lines)];
}

/** A definition also lists the keys that choose it, with an empty schema. */
function ownKeys({ properties = {}, ...definition }) {
  const own = Object.entries(properties).filter(([, value]) => Object.keys(value).length > 0);
  return describeKeys({ ...definition, properties: Object.fromEntries(own) });
}

export async function reportCommandLine() {
  const [commands, printed] = await Promise.all([describeCommand(), runNode([builtCommand, "schema"])]);
  const { definitions, ...scenario } = JSON.parse(printed);
  const names = Object.keys(definitions).filter((name) => !name.startsWith("partial.")).sort();
  const models = names.filter((name) => name.startsWith("model."));
  const plugins = names
    .filter((name) => !/^model(\.|$)/.test(name))
    .flatMap((name) =>
      name.includes(".")
        ? [name, ...ownKeys(definitions[name]).map((line) => `  ${line}`)]
        : [`${name}: ${describeValues(definitions[name])}`],
    );
  return [
    "# The command line and scenarios\n\nWritten by `pnpm api-report`.\n",
    section("## Commands", commands),
    section("## Keys of every scenario", describeKeys(scenario)),
    ...models.map((name) => section(`## \`${name.replace(".", ": ")}\``, ownKeys(definitions[name]))),
    section("## Plugins", plugins),
  ].join("\n");
}
