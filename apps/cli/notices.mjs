// Gathers the licences of the libraries that are bundled into the command and its studio.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

/** Development dependencies that only build or test an app. */
const TOOLS = /^(@types\/.*|ajv|esbuild|playwright-core|vite)$/;
const APPS = ["@vagile/cli", "@vagile/studio"];

function locate(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed. Run "pnpm install".`);
  return locate(name, dirname(from));
}

function findPackages(folder, found = new Map()) {
  if (found.has(folder)) return found;
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  found.set(folder, manifest);
  const bundled = APPS.includes(manifest.name) ? Object.keys(manifest.devDependencies) : [];
  const needed = Object.keys(manifest.dependencies ?? {});
  for (const name of [...needed, ...bundled.filter((name) => !TOOLS.test(name))]) {
    findPackages(locate(name, folder), found);
  }
  return found;
}

function readFiles(folder, pattern) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && pattern.test(file.name))
    .map((file) => readFileSync(join(folder, file.name), "utf8").trim())
    .join("\n\n");
}

function licenceText(folder, { name, license, author }) {
  const files = readFiles(folder, /^(licen[cs]e|copying|notice)/i);
  if (files) return files;
  if (!license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  // Some libraries end their README with the licence.
  const [fromReadme = ""] =
    /^[# ]*licen[cs](e|ing)\b[^]*/im.exec(readFiles(folder, /^readme/i)) ?? [];
  const by = author ? `, by ${author.name ?? author}` : "";
  return `Under the licence ${license}${by}.\n\n${fromReadme}`.trim();
}

/** The text of the notices. Libraries with the same licence text share an entry. */
export function thirdPartyNotices(appFolder) {
  const users = new Map();
  for (const [folder, manifest] of findPackages(appFolder)) {
    if (manifest.name.startsWith("@vagile/")) continue;
    const text = licenceText(folder, manifest);
    users.set(text, [...(users.get(text) ?? []), `${manifest.name} ${manifest.version}`]);
  }
  const entries = [...users].map(([text, names]) => `${names.sort().join("\n")}\n\n${text}\n`);
  const title =
    "The vagile command and its studio are built from these libraries, whole or in part.\n";
  return [title, ...entries.sort()].join(`\n${"=".repeat(80)}\n\n`);
}
