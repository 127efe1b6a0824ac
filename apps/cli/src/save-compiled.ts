// The build's last step: runs an example, and saves the code that V8 compiled on the way.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCommand } from "./load-command.js";

const { runCommand, script, cache } = loadCommand(new URL(".", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "vagile-build-"));
try {
  await runCommand(["init", "single-species", folder]);
  const run = ["run", join(folder, "scenario.yaml"), "--out", join(folder, "results")];
  await runCommand([...run, "--set", "time=3", "--no-report", "--quiet"]);
  writeFileSync(cache, script.createCachedData());
} finally {
  rmSync(folder, { recursive: true });
}
