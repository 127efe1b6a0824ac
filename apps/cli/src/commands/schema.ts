import { print } from "../print.js";
import { loadRegistry, type PluginOptions } from "../registry.js";

export async function schema(options: PluginOptions): Promise<void> {
  const { scenarioSchema } = await import("../schema/scenario-schema.js");
  print("stdout", scenarioSchema(await loadRegistry(options)));
}
