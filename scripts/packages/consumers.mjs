// The installed libraries as a TypeScript project and a Vite site see them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { build } from "vite";
import { libraries, root } from "../workspace.mjs";
import { projectOf } from "./projects.mjs";

/** Writes a module into each project that re-exports the chosen entries. */
function writeConsumers(scratch, fileName, isChosen) {
  return libraries.map((library) => {
    const file = join(projectOf(library, scratch), fileName);
    const lines = library.entries
      .filter(isChosen)
      .map(({ specifier }, index) => `export * as entry${index} from "${specifier}";\n`);
    writeFileSync(file, lines.join(""));
    return file;
  });
}

export function checkTypes(scratch) {
  const files = writeConsumers(scratch, "consumer.ts", ({ isPublic }) => isPublic);
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  });
  // Our declarations are checked in full, which finds any that name a package that is not there.
  const isOurs = ({ fileName }) => files.includes(fileName) || fileName.includes("/@vagile/");
  const faults = [
    ...program.getOptionsDiagnostics(),
    ...program
      .getSourceFiles()
      .filter(isOurs)
      .flatMap((file) => program.getSemanticDiagnostics(file)),
  ];
  if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost({})));
}

export async function checkViteBuild(scratch) {
  const input = writeConsumers(
    scratch,
    "portable.js",
    (entry) => entry.isPublic && !entry.needsNode,
  );
  // Vite only warns when it leaves one of Node's modules out of a page.
  const warnings = [];
  await build({
    root: join(scratch, "projects"),
    configFile: false,
    logLevel: "error",
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input,
        preserveEntrySignatures: "strict",
        checks: { pluginTimings: false },
        onwarn: ({ message }) => warnings.push(message),
      },
    },
  });
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
}
