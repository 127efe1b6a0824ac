// Changesets leaves the root alone, but an install from git takes its version from there.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandPackage, readManifest, root } from "./workspace.mjs";

const manifest = { ...readManifest(root), version: commandPackage.manifest.version };
writeFileSync(join(root, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
