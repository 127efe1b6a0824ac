// Runs a workspace script on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_global: "false" };
const steps = [
  "install --frozen-lockfile --config.confirmModulesPurge=false",
  `run ${process.argv[2]}`,
];

for (const step of steps) {
  const command = `npx --yes ${packageManager} ${step}`;
  const { status } = spawnSync(command, { env, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
