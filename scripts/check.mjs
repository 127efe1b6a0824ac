// Runs every check of a built workspace: the tests, and beside them the rest, one after another.
import { spawn } from "node:child_process";

const failed = [];

/** A quiet command's output is held back until it ends, so that it does not mix with the tests'. */
function run(command, { quiet }) {
  const start = performance.now();
  const child = spawn(command, { shell: true, stdio: quiet ? "pipe" : "inherit" });
  const printed = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on("data", (part) => printed.push(part));
  return new Promise((resolve) => {
    child.on("close", (status) => {
      process.stdout.write(Buffer.concat(printed));
      const seconds = Math.round((performance.now() - start) / 1000);
      console.log(`${status === 0 ? "Passed" : "FAILED"} in ${seconds} s: ${command}`);
      if (status !== 0) failed.push(command);
      resolve();
    });
  });
}

async function runOthers() {
  for (const script of ["lint", "api-docs", "api-report:check", "check-packages"]) {
    await run(`pnpm --silent ${script}`, { quiet: true });
  }
}

await Promise.all([run("vitest run", { quiet: false }), runOthers()]);
if (failed.length > 0) {
  console.error(`\nFailed: ${failed.join(", ")}`);
  process.exitCode = 1;
}
