import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Command from "./command.js";

/** What the bundled script evaluates to. A script has no imports of its own, so it is lent them. */
type Start = (
  require: typeof process.getBuiltinModule,
  importModule: (specifier: string) => Promise<unknown>,
  moduleUrl: string,
) => typeof Command;

/**
 * Loads the bundle as a script, since only a script can bring its compiled code along, and
 * compiling would take longer than a small run. Another version of Node ignores that code.
 */
export function loadCommand(folder: URL) {
  const [source, cache] = ["command.js", "command.cache"].map((name) => new URL(name, folder));
  const script = new Script(readFileSync(source, "utf8"), {
    filename: fileURLToPath(source),
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const start = script.runInThisContext() as Start;
  const require = process.getBuiltinModule.bind(process);
  return { script, cache, ...start(require, (specifier) => import(specifier), source.href) };
}
