// Draws the README's picture from the single-species example. Build first.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "vagile-picture-"));
const vagile = (...args) =>
  execFileSync(process.execPath, [join(root, "apps/cli/dist/main.js"), ...args], { cwd });

try {
  vagile("init", "single-species");
  vagile("run", "scenario.yaml", "--out", "results", "--seed", "1", "--no-report");
  vagile(
    ...["plot", "results", "--out", join(root, "docs/images/spread.png"), "--overwrite"],
    ...["--steps", "15,40,80", "--columns", "3", "--width", "900"],
    ...["--title", "A species spreads round an island"],
  );
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
