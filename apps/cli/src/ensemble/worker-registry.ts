// An entry of the bundle, from which each worker of an ensemble gets its plugins.
import "../configure-zod.js";
import { loadRegistry } from "../registry.js";

export default (plugin: readonly string[]) => loadRegistry({ plugin });
