import { InputError, isInputError, messageOf, quote } from "../errors.js";
import { validate } from "../validate.js";
import type { Plugin, PluginChoice, PluginKind, PluginKinds } from "./plugin.js";
import { asProduct, describeProduct, isRecord } from "./products.js";
import type { Registry } from "./registry.js";

/** The plugin that a choice names, and its parameters with the defaults filled in. */
export function choosePlugin<Kind extends PluginKind>(
  kind: Kind,
  choice: PluginChoice<Kind>,
  registry: Registry,
  key: string = kind,
): { plugin: Plugin<Kind>; parameters: unknown } {
  const [plugin, given] = lookUp(kind, choice, registry, key);
  if (plugin.kind !== kind) {
    throw new InputError(
      `${key} needs a ${kind} plugin, but "${plugin.name}" is a ${plugin.kind} plugin.`,
      { key },
    );
  }
  const label = labelOf(plugin, key);
  if (takesNoParameters(plugin) && Object.keys(given).length > 0) {
    throw new InputError(`${label} takes no parameters, got ${quote(given)}. Remove them.`, {
      key,
    });
  }
  const parameters = plugin.parameters ? validate(plugin.parameters, given, { label, key }) : given;
  return { plugin: plugin as Plugin<Kind>, parameters };
}

// A length of 0 is not enough: `create({ rate = 1 } = {})` has that too.
const takesNoParameters = (plugin: Plugin) =>
  !plugin.parameters &&
  plugin.create.length === 0 &&
  /^[^(]*\(\s*\)/.test(plugin.create.toString());

const labelOf = (plugin: Plugin, key: string) => `${key} "${plugin.name}"`;

const isPlugin = (value: unknown): value is Plugin =>
  isRecord(value) && typeof value.create === "function";

function lookUp(
  kind: PluginKind,
  choice: unknown,
  registry: Registry,
  key: string,
): [Plugin, object] {
  const named = (name: string) => {
    try {
      return registry.get(kind, name);
    } catch (error) {
      throw new InputError(`${key}: ${messageOf(error)}`, { key });
    }
  };
  if (typeof choice === "string") return [named(choice), {}];
  if (isPlugin(choice)) return [choice, {}];
  if (isRecord(choice)) {
    const without = (dropped: string) =>
      Object.fromEntries(Object.entries(choice).filter(([name]) => name !== dropped));
    if (isPlugin(choice.plugin)) return [choice.plugin, without("plugin")];
    if (typeof choice.name === "string") return [named(choice.name), without("name")];
    if ("formula" in choice) {
      if (registry.has(kind, "formula")) return [named("formula"), choice];
      throw new InputError(
        `${key}: no formula plugin for a ${kind} is registered. Choose a plugin by name, ` +
          `or register @vagile/formula if it offers that kind.`,
        { key },
      );
    }
  }
  throw new InputError(
    `${key} must be a ${kind} plugin's name, or { name, ...parameters }, got ${quote(choice)}.`,
    { key },
  );
}

/**
 * Turns any way of choosing a plugin into what its `create` returns.
 * @param key - The option that holds the choice, for messages.
 */
export function resolvePlugin<Kind extends PluginKind>(
  kind: Kind,
  choice: PluginChoice<Kind>,
  registry: Registry,
  key: string = kind,
): PluginKinds[Kind] {
  const ready = asProduct(kind, choice);
  if (ready) return ready as PluginKinds[Kind];

  const { plugin, parameters } = choosePlugin(kind, choice, registry, key);
  let created: unknown;
  try {
    created = plugin.create(parameters, {
      resolve: (innerKind, inner) => resolvePlugin(innerKind, inner, registry),
    });
  } catch (cause) {
    const message = `${labelOf(plugin, key)}: ${messageOf(cause)}`;
    throw new InputError(message, {
      key,
      ...(isInputError(cause) ? { file: cause.file } : { cause }),
    });
  }
  const product = asProduct(kind, created);
  if (product) return product as PluginKinds[Kind];
  throw new InputError(
    `${labelOf(plugin, key)}: create must return ${describeProduct(kind)}, got ${quote(created)}.`,
    { key },
  );
}
