import { InputError, type Plugin } from "@vagile/core";
import { offerChoices, PLUGIN_KINDS, quote } from "@vagile/core/internal";
import { describeParameters } from "../describe-parameters.js";
import { printLines } from "../print.js";
import { loadRegistry, type PluginOptions } from "../registry.js";
import { alignColumns } from "../text-layout.js";

export async function plugins(only: string | undefined, options: PluginOptions): Promise<void> {
  const kinds = PLUGIN_KINDS.filter((kind) => kind === (only ?? kind));
  if (only !== undefined && kinds.length === 0) {
    throw new InputError(`Unknown kind ${quote(only)}. ${offerChoices(only, PLUGIN_KINDS)}`);
  }
  const registry = await loadRegistry(options);
  (await import("@vagile/formula")).register(registry);
  const sections = kinds
    .filter((kind) => registry.list(kind).length > 0)
    .map((kind) => [kind, ...registry.list(kind).flatMap(describePlugin)].join("\n"));
  printLines([sections.join("\n\n") || "There is no plugin of that kind."]);
}

function describePlugin({ name, aliases = [], description, parameters }: Plugin): string[] {
  const also = aliases.length > 0 ? ` (also ${aliases.join(", ")})` : "";
  return [
    `  ${name}${also}${description ? `: ${description}` : ""}`,
    ...alignColumns(parameters ? describeParameters(parameters) : [], "      "),
  ];
}
