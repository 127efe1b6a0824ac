// Bundles the command into dist/, since loading hundreds of modules would take longer than a run.
import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL(".", import.meta.url));
const outdir = join(root, "dist");

/** The folders of the workspace packages that the command uses, directly or not. */
function workspacePackages(folder, found = new Set()) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const needed = folder === root ? manifest.devDependencies : manifest.dependencies;
  for (const name of Object.keys(needed ?? {}).filter((name) => name.startsWith("@vagile/"))) {
    const dependency = realpathSync(join(folder, "node_modules", name));
    if (!found.has(dependency)) workspacePackages(dependency, found.add(dependency));
  }
  return found;
}

// Workers are started by a URL beside the running module, so they keep their names.
const workers = [...workspacePackages(root)].flatMap((folder) =>
  readdirSync(join(folder, "dist"))
    .filter((name) => name.endsWith(".worker.js"))
    .map((name) => ({ in: join(folder, "dist", name), out: basename(name, ".js") })),
);

// Importing one of Node's modules evaluates all its lazy exports, so `node:fs` would load streams
// and `node:crypto` Web Crypto. Commander also requires child_process, which no command uses.
const builtinsOnUse = {
  name: "builtins-on-use",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "import-statement" || path === "node:child_process"
        ? { path, namespace: kind, sideEffects: false }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "import-statement" }, ({ path }) => {
      const load = `/* @__PURE__ */ (() => process.getBuiltinModule("${path}")`;
      const names = Object.keys(process.getBuiltinModule(path)).filter(
        (name) => name !== "default",
      );
      const lines = names.map(
        (name, index) =>
          `const _${index} = ${load}["${name}"])(); export { _${index} as "${name}" };`,
      );
      return { contents: [...lines, `export default ${load})();`].join("\n") };
    });
    bundler.onLoad({ filter: /./, namespace: "require-call" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => process.getBuiltinModule("${path}")[name] });`,
    }));
  },
};

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: [{ in: "src/main.ts", out: "main" }, ...workers],
  outdir,
  write: false,
  bundle: true,
  splitting: true,
  platform: "node",
  format: "esm",
  target: "node20.19",
  mainFields: ["module", "main"],
  // Names stay, so that a bug's stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [builtinsOnUse],
  // Bundled CommonJS libraries still require Node's own modules.
  banner: { js: "const require = process.getBuiltinModule;" },
  logLevel: "warning",
});

// Only now, so that a failed build leaves the last command working.
rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir);
for (const { path, contents } of outputFiles) writeFileSync(path, contents, { mode: 0o755 });
