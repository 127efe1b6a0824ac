// Packs every public package, and tries each as its users would, outside the checkout. Build first.
// Usage: node scripts/check-packages.mjs [tarballs] [git] [--keep]
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { checkInstallFromGit, checkInstallFromTarball } from "./packages/command.mjs";
import { checkTypes, checkViteBuild } from "./packages/consumers.mjs";
import { checkContents } from "./packages/contents.mjs";
import { checkInNode, installProjects, pack } from "./packages/projects.mjs";
import { libraries, publicPackages } from "./workspace.mjs";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "vagile-packages-")));

/** Says whether a check passed, and lets the others go on if it did not. */
async function attempt(title, check) {
  const start = performance.now();
  try {
    await check();
    console.log(`ok     ${title} (${Math.round((performance.now() - start) / 1000)} s)`);
    return true;
  } catch (error) {
    console.error(`FAILED ${title}\n${error.message.replace(/^/gm, "    ")}`);
    process.exitCode = 1;
    return false;
  }
}

async function forEach(packages, check) {
  const faults = [];
  for (const one of packages) {
    await check(one, scratch).catch(({ message }) => faults.push(`${one.name}: ${message}`));
  }
  if (faults.length > 0) throw new Error(faults.join("\n"));
}

async function checkLibraries() {
  if (!(await attempt("install each library alone", () => installProjects(scratch)))) return;
  await attempt("entries, READMEs, WebAssembly and workers", () => forEach(libraries, checkInNode));
  await attempt("types", () => checkTypes(scratch));
  await attempt("Vite build", () => checkViteBuild(scratch));
}

async function checkTarballs() {
  if (!(await attempt("pack", () => pack(scratch)))) return;
  await attempt("contents and publint", () => forEach(publicPackages, checkContents));
  await checkLibraries();
  await attempt("the command from its tarball", () => checkInstallFromTarball(scratch));
}

const parts = {
  tarballs: checkTarballs,
  git: () => attempt("the command from a git URL", () => checkInstallFromGit(scratch)),
};
const { values, positionals } = parseArgs({
  options: { keep: { type: "boolean" } },
  allowPositionals: true,
});
try {
  const chosen = positionals.length > 0 ? positionals : Object.keys(parts);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose tarballs or git.`);
  await Promise.all(chosen.map((name) => parts[name]()));
} finally {
  if (values.keep) console.log(`The projects are in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}
