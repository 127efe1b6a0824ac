// Writes the example scenario into example-output/ and runs it, as a new user would.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = "example-output";
const scenario = join(folder, "scenario.yaml");
const results = join(folder, "results");

function vagile(...args) {
  console.log(`\n$ vagile ${args.join(" ")}`);
  const command = [join(root, "apps/cli/dist/main.js"), ...args];
  const { status } = spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// A scenario from an earlier start may hold the user's edits.
if (!existsSync(join(root, scenario))) vagile("init", "single-species", folder);
vagile("run", scenario, "--out", results, "--overwrite");

console.log(`
Edit ${scenario} and start again to see what changes, or delete ${folder}
to get the example back. Here, "vagile" is "node apps/cli/dist/main.js".

Open the report in a browser, and press Play to watch the species spread:
${pathToFileURL(join(root, results, "report.html"))}`);
