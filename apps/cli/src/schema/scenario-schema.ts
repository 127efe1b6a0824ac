import { createRegistry, type Plugin, type PluginKind, type Registry } from "@vagile/core";
import { PLUGIN_KINDS } from "@vagile/core/internal";
import { ensembleKeys } from "@vagile/ensemble/internal";
import { register as registerFormulas } from "@vagile/formula";
import { FORMAT } from "@vagile/scenario/internal";
import * as z from "zod";
import { admitting, fromZod, referTo, type Schema } from "./from-zod.js";

const FORMULA = "formula";
/** These supply keys of their own, so a scenario that has one may lack any key. */
const VARYING_KEYS = ["sweep", "hypercube"];

const commonKeys = () =>
  ensembleKeys().extend({
    format: z.literal(FORMAT).optional().describe("The version of the scenario format"),
    seed: z.int().min(0).optional().describe("Makes the run repeatable; drawn if left out"),
    noData: z
      .enum(["same", "shared"])
      .default("same")
      .describe("Whether all maps must lack the same cells, or only the shared cells are used"),
  });

const namesOf = ({ name, aliases = [] }: Plugin) => [name, ...aliases];
const having = (key: string) => ({ required: [key] });
const definitionOf = (partial: boolean, ...parts: string[]) =>
  [...(partial ? ["partial"] : []), ...parts].join(".");

/** The text of one JSON Schema, draft-07, for the scenarios of every model in a registry. */
export function scenarioSchema(plugins: Registry): string {
  const registry = createRegistry(plugins.list());
  registerFormulas(registry);
  const models = registry.list("model");
  const common = fromZod(commonKeys(), { definition: "common", partial: false, choiceOf: String });
  const root = admitting(common, { model: { description: "The kind of job", ...oneName(models) } });
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Vagile scenario",
    ...root,
    additionalProperties: true,
    required: ["model"],
    if: { anyOf: VARYING_KEYS.map(having) },
    then: { allOf: byName("model", models, true) },
    else: { allOf: byName("model", models, false) },
    definitions: { ...definitions(registry, false), ...definitions(registry, true) },
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

function oneName(plugins: readonly Plugin[]): Schema {
  const anyOf = plugins.flatMap((plugin) =>
    namesOf(plugin).map((name) => ({ const: name, description: plugin.description })),
  );
  // The list gives the plainer message, and the constants their descriptions.
  return anyOf.length > 0 ? { type: "string", enum: plugins.flatMap(namesOf), anyOf } : { not: {} };
}

/** Applies the keys of whichever plugin `key` names. */
function byName(key: string, plugins: readonly Plugin[], partial: boolean): Schema[] {
  return plugins.map((plugin) => ({
    if: { properties: { [key]: { enum: namesOf(plugin) } }, ...having(key) },
    then: referTo(definitionOf(partial, plugin.kind, plugin.name)),
  }));
}

/** The keys of each plugin, and the ways to choose one of each kind. */
function definitions(registry: Registry, partial: boolean): Schema {
  const choiceOf = (kind: string) => definitionOf(partial, kind);
  const common = ["model", ...Object.keys(commonKeys().shape)];
  const ofPlugins = registry.list().map(({ kind, name, parameters }): [string, Schema] => {
    const definition = definitionOf(partial, kind, name);
    const own = parameters ? fromZod(parameters, { definition, partial, choiceOf }) : {};
    const beside = (kind === "model" ? common : ["name"]).map((key) => [key, {}] as const);
    return [definition, admitting(own, Object.fromEntries(beside))];
  });
  const ofKinds = PLUGIN_KINDS.map((kind): [string, Schema] => [
    choiceOf(kind),
    pluginChoice(registry, kind, partial),
  ]);
  return Object.fromEntries([...ofKinds, ...ofPlugins]);
}

/** A name, `{ name, ...parameters }` or `{ formula, ...constants }`. */
function pluginChoice(registry: Registry, kind: PluginKind, partial: boolean): Schema {
  const named = registry.list(kind).filter(({ name }) => name !== FORMULA);
  const formula = {
    type: "object",
    ...having(FORMULA),
    allOf: [referTo(definitionOf(partial, kind, FORMULA))],
  };
  const withParameters = {
    type: "object",
    properties: { name: oneName(named) },
    ...having("name"),
    ...(named.length > 0 && { allOf: byName("name", named, partial) }),
  };
  return {
    anyOf: [oneName(named), withParameters, ...(registry.has(kind, FORMULA) ? [formula] : [])],
  };
}
