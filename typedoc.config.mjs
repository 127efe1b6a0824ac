// Reads the built declarations, so that all packages are one program and link to each other.
import { readdirSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { Converter, ReflectionKind } from "typedoc";

/** The import specifier of each public entry, by its declaration file. */
const entries = new Map(
  readdirSync("packages").flatMap((folder) => {
    const { name, exports } = JSON.parse(readFileSync(`packages/${folder}/package.json`, "utf8"));
    return Object.entries(exports)
      .filter(([path]) => !/internal|\.json$/.test(path))
      .map(([path, target]) => [
        resolve("packages", folder, (target.default ?? target).replace(/\.js$/, ".d.ts")),
        posix.join(name, path),
      ]);
  }),
);

function nameModulesAsImported(app) {
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const file = context.getSymbolFromReflection(reflection).declarations[0].getSourceFile();
    reflection.name = entries.get(resolve(file.fileName));
  });
}

export default {
  name: "Vagile",
  entryPoints: [...entries.keys()],
  tsconfig: "tsconfig.docs.json",
  plugin: [nameModulesAsImported],
  skipErrorChecking: true,
  disableSources: true,
  excludeInternal: true,
  readme: "none",
  out: "docs/api",
  logLevel: "Warn",
  treatWarningsAsErrors: true,
};
