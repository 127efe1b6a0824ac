import { InputError, type Plugin } from "@vagile/core";
import { encodeRaster } from "@vagile/raster-io";
import * as z from "zod";
import { toBlob } from "./memory-store.js";
import type { Catalog, PluginInfo, Project, Schema } from "./protocol.js";
import { registry } from "./registry.js";

/** The keys that any scenario may have beside its model's. */
const COMMON_KEYS: Record<string, Schema> = {
  seed: {
    type: "integer",
    description: "The same seed gives the same numbers; without one, each run draws its own",
  },
  noData: {
    enum: ["same", "shared"],
    default: "same",
    description: "Whether the maps must lack data in the same cells, or only shared cells are used",
  },
};

function describePlugin(plugin: Plugin): PluginInfo {
  const { kind, name, aliases = [], description = "", parameters = z.strictObject({}) } = plugin;
  const own = z.toJSONSchema(parameters, { io: "input", unrepresentable: "any" }) as Schema;
  const schema =
    kind === "model" ? { ...own, properties: { ...own.properties, ...COMMON_KEYS } } : own;
  return { kind, name, aliases, description, schema, hasExample: plugin.example !== undefined };
}

export function listCatalog(): Catalog {
  const all = registry.list().map(describePlugin);
  return {
    models: all.filter(({ kind }) => kind === "model"),
    plugins: all.filter(({ kind }) => kind !== "model"),
  };
}

/** What `vagile init` writes. */
export async function makeExample(model: string): Promise<Project> {
  const example = await registry.get("model", model).example?.();
  if (!example) throw new InputError(`The model "${model}" offers no example.`);
  const files: Record<string, Blob> = {};
  for (const [name, content] of Object.entries(example.files)) {
    const encoded =
      typeof content === "string"
        ? { [name]: new TextEncoder().encode(content) }
        : await encodeRaster(name, content, { registry });
    for (const [file, bytes] of Object.entries(encoded)) files[file] = toBlob(bytes);
  }
  return { scenario: example.scenario, files };
}
