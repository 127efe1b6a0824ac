// Bundles the command into dist/, since loading hundreds of modules would take longer than a run.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { thirdPartyNotices } from "./notices.mjs";

const root = fileURLToPath(new URL(".", import.meta.url));
const outdir = join(root, "dist");

const isLibrary = (name) => name.startsWith("@vagile/") && name !== "@vagile/studio";

/** The folders of the workspace packages that the command uses, directly or not. */
function workspacePackages(folder, found = new Set()) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const needed = folder === root ? manifest.devDependencies : manifest.dependencies;
  for (const name of Object.keys(needed ?? {}).filter(isLibrary)) {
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

const common = {
  absWorkingDir: root,
  outdir,
  write: false,
  bundle: true,
  platform: "node",
  target: "node20.19",
  // It starts its workers from a file of its own.
  external: ["tinypool"],
  mainFields: ["module", "main"],
  // Names stay, so that a bug's stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: "warning",
};

/** Libraries too large to read at every start. Each is imported on demand, from a file of its own. */
const LARGE = /^(@observablehq\/plot|linkedom\/worker|proj4-list)$/;
const large = new Map();
const largeApart = {
  name: "large-apart",
  setup(bundler) {
    bundler.onResolve({ filter: LARGE }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const out = path.replace(/^@/, "").replace("/", "-");
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      large.set(out, { in: found.path, out });
      return { path: `./${out}.js`, external: true };
    });
  },
};

// The script that src/load-command.ts expects.
const command = await build({
  ...common,
  entryPoints: ["src/command.ts"],
  format: "iife",
  globalName: "command",
  define: { "import.meta.url": "moduleUrl" },
  plugins: [builtinsOnUse, largeApart],
  banner: { js: '(function (require, importModule, moduleUrl) { "use strict";' },
  footer: { js: "return command; })" },
});
const script = command.outputFiles[0].text
  .replace(/(?<![\w$."])import\(/g, "importModule(")
  // Pure ASCII is read several times as fast.
  .replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

const asModules = {
  ...common,
  format: "esm",
  plugins: [builtinsOnUse],
  // Bundled CommonJS libraries still require Node's own modules.
  banner: { js: "const require = process.getBuiltinModule;" },
};
const [starters, others] = await Promise.all([
  build({ ...asModules, entryPoints: ["src/main.ts", "src/save-compiled.ts"] }),
  build({
    ...asModules,
    entryPoints: [
      { in: "src/ensemble/worker-registry.ts", out: "worker-registry" },
      ...workers,
      ...large.values(),
    ],
    splitting: true,
  }),
]);

const notices = thirdPartyNotices(root);

// Only now, so that a failed build leaves the last command working.
rmSync(outdir, { recursive: true, force: true });
mkdirSync(outdir);
writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), notices);
writeFileSync(join(outdir, "command.js"), script);
for (const { path, contents } of [...starters.outputFiles, ...others.outputFiles]) {
  writeFileSync(path, contents, { mode: 0o755 });
}
const saver = join(outdir, "save-compiled.js");
execFileSync(process.execPath, [saver]);
rmSync(saver);

// The studio is a dependency so that it is built first. Without it, only `vagile studio` fails.
const site = join(root, "node_modules/@vagile/studio/dist");
if (existsSync(join(site, "index.html"))) cpSync(site, join(outdir, "studio"), { recursive: true });
else console.warn("The studio is not built, so the command is bundled without it.");
