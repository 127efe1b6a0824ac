// An empty project for each library, holding only that library's tarball and what it depends on.
import assert from "node:assert/strict";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { codeBlocks, runExamples } from "../page-examples.mjs";
import { runNode, runProgram } from "../run-program.mjs";
import { builtCommand, libraries, publicPackages, readManifest, root } from "../workspace.mjs";

export const tarballOf = ({ shortName, manifest }, scratch) =>
  join(scratch, "tarballs", `vagile-${shortName}-${manifest.version}.tgz`);
export const projectOf = ({ shortName }, scratch) => join(scratch, "projects", shortName);

const writeJson = (file, value) => writeFileSync(file, JSON.stringify(value));
const readmeOf = ({ folder }) => readFileSync(join(folder, "README.md"), "utf8");

export async function pack(scratch) {
  const filters = publicPackages.flatMap(({ name }) => ["--filter", name]);
  const args = [...filters, "pack", "--pack-destination", join(scratch, "tarballs")];
  await runProgram("pnpm", args, { cwd: root });
}

/** The library, and whatever else its README's install line names. */
function wantedWith(library) {
  const [, line = ""] = /^npm install (.*)/m.exec(readmeOf(library)) ?? [];
  return [library.name, ...line.split(" ").filter((word) => word && !word.startsWith("-"))];
}

/** One install serves all projects. With no hoisting, a package finds only what it declares. */
export async function installProjects(scratch) {
  const overrides = Object.fromEntries(
    libraries.map((library) => [library.name, `file:${tarballOf(library, scratch)}`]),
  );
  const pinned = Object.assign({}, ...libraries.map(({ manifest }) => manifest.dependencies));
  for (const library of libraries) {
    const project = projectOf(library, scratch);
    const dependencies = Object.fromEntries(
      wantedWith(library).map((name) => [name, overrides[name] ?? pinned[name] ?? "*"]),
    );
    mkdirSync(project, { recursive: true });
    writeJson(join(project, "package.json"), { private: true, type: "module", dependencies });
  }
  const cwd = join(scratch, "projects");
  const { packageManager } = readManifest(root);
  const settings = { packages: ["*"], overrides, hoist: false, updateNotifier: false };
  writeJson(join(cwd, "package.json"), { private: true, packageManager });
  writeJson(join(cwd, "pnpm-workspace.yaml"), settings);
  // The checkout's versions are preferred, since they are in the store already.
  copyFileSync(join(root, "pnpm-lock.yaml"), join(cwd, "pnpm-lock.yaml"));
  await runProgram("pnpm", ["install", "--no-frozen-lockfile", "--prefer-offline"], { cwd });
}

/** Runs `workouts/NAME.mjs`, and sees that it used the WebAssembly and workers of the package. */
async function exercise({ name, shortName }, cwd) {
  const files = readdirSync(join(cwd, "node_modules", name, "dist"));
  const parts = ["wasm", "worker"].filter((part) => files.some((f) => f.endsWith(`.${part}.js`)));
  const workout = `workouts/${shortName}.mjs`;
  if (!existsSync(new URL(workout, import.meta.url))) {
    assert.ok(parts.length === 0, `add scripts/packages/${workout}, to use its ${parts} files`);
    return;
  }
  cpSync(new URL("workouts", import.meta.url), join(cwd, "workouts"), { recursive: true });
  const used = await runNode(["workouts/compare-threads.mjs", shortName], { cwd });
  for (const part of parts) assert.ok(used.includes(part), `${workout} used no ${part}`);
}

export async function checkInNode(library, scratch) {
  const cwd = projectOf(library, scratch);
  const imports = library.entries.map(({ specifier }) => `import "${specifier}";`).join("");
  assert.equal(await runNode(["--input-type=module", "--eval", imports], { cwd }), "");
  const readme = readmeOf(library);
  assert.ok(
    codeBlocks(readme).some(({ language, skipped }) => language === "js" && !skipped),
    "its README has no example that runs",
  );
  await runExamples(readme, { cwd, command: builtCommand });
  await exercise(library, cwd);
}
