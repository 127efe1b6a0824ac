// Builds the command when npm installs this repository from a git URL.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// pnpm runs this script after every install, and npm runs it twice in its clone.
// The user agent would not tell them apart: npm inherits it from a pnpm script that calls it.
const byNpm = process.env.npm_execpath?.endsWith("npm-cli.js");
if (byNpm && !existsSync("apps/cli/dist/main.js")) {
  // npm passes --force on, with which pnpm would fetch every platform's binaries afresh.
  const env = { ...process.env, npm_config_force: "false" };
  const options = { env, stdio: "inherit" };
  const { status } = spawnSync(process.execPath, ["scripts/do.mjs", "build"], options);
  process.exitCode = status ?? 1;
}
