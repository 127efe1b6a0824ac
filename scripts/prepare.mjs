// Builds the command when npm installs this repository from a git URL.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// pnpm runs this script after every install, and npm runs it twice in its clone.
const byNpm = process.env.npm_config_user_agent?.startsWith("npm/");
if (byNpm && !existsSync("apps/cli/dist/main.js")) {
  // npm passes --force on, with which pnpm would fetch every platform's binaries afresh.
  const env = { ...process.env, npm_config_force: "false" };
  const options = { env, stdio: "inherit" };
  const { status } = spawnSync(process.execPath, ["scripts/do.mjs", "build"], options);
  process.exitCode = status ?? 1;
}
