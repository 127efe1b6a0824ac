// What a tarball holds, and what its manifest says of it.
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { runProgram } from "../run-program.mjs";
import { readManifest } from "../workspace.mjs";
import { tarballOf } from "./projects.mjs";

const TOP_FILES = ["LICENSE", "README.md", "package.json", "dist"];
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

function* fileFaults(folder, manifest) {
  const needed = [...TOP_FILES, ...(manifest.bin ? ["dist/THIRD-PARTY-NOTICES.txt"] : [])];
  for (const file of needed) if (!existsSync(join(folder, file))) yield `${file} is missing`;
  const allowed = [...TOP_FILES, "CHANGELOG.md", ...(manifest.bin ? ["bin"] : [])];
  for (const file of readdirSync(folder)) {
    if (!allowed.includes(file)) yield `${file} should not be packed`;
  }
  for (const key of ["description", "keywords", "license", "engines"]) {
    if (!manifest[key]) yield `package.json has no ${key}`;
  }
  if (manifest.exports && manifest.sideEffects !== false) yield "sideEffects should be false";
}

function* dependencyFaults(folder, { name, dependencies = {} }) {
  const sources = readdirSync(join(folder, "dist"), { recursive: true })
    .filter((file) => /\.(js|d\.ts)$/.test(file) && !file.startsWith("studio"))
    .map((file) => readFileSync(join(folder, "dist", file), "utf8"))
    // The command's bundle breaks long lines, even inside strings, and renames import().
    .map((source) => source.replaceAll("\\\n", "").replaceAll("importModule(", "import("));
  const imported = new Set(
    sources
      .flatMap((source) => ts.preProcessFile(source).importedFiles)
      .map(({ fileName }) => fileName)
      .filter((specifier) => /^[@\w]/.test(specifier) && !isBuiltin(specifier))
      .map(packageOf),
  );
  for (const used of imported) {
    if (used !== name && !(used in dependencies)) yield `${used} is imported, but not a dependency`;
  }
  for (const declared of Object.keys(dependencies)) {
    // A font or a WebAssembly file is read by its path, not imported.
    const isRead = sources.some((source) => source.includes(`"${declared}/`));
    const isImported = imported.has(declared.replace("@types/", ""));
    if (!isRead && !isImported) yield `${declared} is a dependency, but never imported`;
  }
}

export async function checkContents(packed, scratch) {
  const folder = join(scratch, "unpacked", packed.shortName);
  mkdirSync(folder, { recursive: true });
  await runProgram("tar", ["xzf", tarballOf(packed, scratch), "--strip-components=1"], {
    cwd: folder,
  });
  const manifest = readManifest(folder);
  const { messages } = await publint({ pkgDir: folder, pack: false, level: "warning" });
  const faults = [
    ...fileFaults(folder, manifest),
    ...dependencyFaults(folder, manifest),
    ...messages.map((message) => `publint: ${formatMessage(message, manifest)}`),
  ];
  if (faults.length > 0) throw new Error(faults.join("; "));
}
