// The workspace's public packages, as the release checks see them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const builtCommand = join(root, "apps/cli/dist/main.js");

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function entriesOf({ name, exports = {} }) {
  return Object.keys(exports)
    .filter((path) => path !== "./package.json")
    .map((path) => ({
      specifier: name + path.slice(1),
      isPublic: !/\/internal(\/|$)/.test(path),
      needsNode: /\/node(\/|$)/.test(path),
    }));
}

export const publicPackages = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
  .filter((folder) => existsSync(join(folder, "package.json")))
  .map((folder) => ({ folder, shortName: basename(folder), manifest: readManifest(folder) }))
  .filter(({ manifest }) => !manifest.private)
  .map((found) => ({ ...found, name: found.manifest.name, entries: entriesOf(found.manifest) }));

export const libraries = publicPackages.filter(({ entries }) => entries.length > 0);
export const commandPackage = publicPackages.find(({ manifest }) => manifest.bin?.vagile);
