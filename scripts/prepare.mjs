// Builds the command when npm installs this repository from a git URL.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// pnpm runs this script after every install, and npm runs it twice in its clone.
const byNpm = process.env.npm_config_user_agent?.startsWith("npm/");
if (byNpm && !existsSync("apps/cli/dist/main.js")) {
  const { status } = spawnSync(process.execPath, ["scripts/do.mjs", "build"], { stdio: "inherit" });
  process.exitCode = status ?? 1;
}
