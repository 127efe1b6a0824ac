// The `vagile` command, installed by npm in the two ways that docs/install.md gives.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { runProgram } from "../run-program.mjs";
import { commandPackage, readManifest, root } from "../workspace.mjs";
import { tarballOf } from "./projects.mjs";

const { version, dependencies } = commandPackage.manifest;

async function checkStudio(command) {
  const options = { stdio: ["ignore", "pipe", "inherit"], timeout: 60_000 };
  const server = spawn(command, ["studio", "--port", "0"], options);
  try {
    const { value = "" } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(value) ?? [];
    assert.ok(address, "vagile studio printed no address");
    const [, script] = /<script[^>]* src="\.\/([^"]+)"/.exec(await (await fetch(address)).text());
    assert.equal((await fetch(address + script)).status, 200);
  } finally {
    server.kill();
  }
}

async function tryCommand(cwd) {
  const command = join(cwd, "bin/vagile");
  const vagile = (line) => runProgram(command, line.split(" "), { cwd });
  const read = (file) => readFileSync(join(cwd, file), "latin1");
  const run = "run scenario.yaml --set time=5";

  assert.equal((await vagile("--version")).trim(), version);
  await vagile("init single-species");
  await vagile(`${run} --out one`);
  assert.equal(JSON.parse(read("one/summary.json")).version, version);
  assert.ok(read("one/report.html").includes("data:image/svg+xml"), "the report has no chart");
  await vagile("plot one --out map.png");
  assert.ok(read("map.png").startsWith("\x89PNG"));
  await vagile(`${run} --out many --set replicates=3 --threads 2 --no-report`);
  assert.equal(read("many/runs.csv").trim().split("\n").length, 1 + 3);
  await checkStudio(command);
}

async function install(source, cwd, env = process.env) {
  mkdirSync(cwd);
  const flags = ["--global", "--install-links", "--prefix", cwd, "--no-audit", "--no-fund"];
  await runProgram("npm", ["install", ...flags, source], { cwd, env });
}

export async function checkInstallFromTarball(scratch) {
  const cwd = join(scratch, "from-tarball");
  await install(tarballOf(commandPackage, scratch), cwd);
  await tryCommand(cwd);
}

/** A repository of the files as they are now, committed or not, so that the build cache fits them. */
async function snapshot(repository) {
  await runProgram("git", ["init", "--bare", repository]);
  const identity = ["-c", "user.name=check", "-c", "user.email=check@example.invalid"];
  const git = (...args) =>
    runProgram("git", ["--git-dir", repository, "--work-tree", root, ...identity, ...args], {
      cwd: root,
    });
  await git("add", "--all");
  await git("commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot");
  return `git+${pathToFileURL(repository).href}`;
}

export async function checkInstallFromGit(scratch) {
  const advice = "the root package.json needs the same dependencies as apps/cli/package.json";
  assert.deepEqual(readManifest(root).dependencies, dependencies, advice);
  const cwd = join(scratch, "from-git");
  const env = { TURBO_CACHE_DIR: join(root, ".turbo/cache"), ...process.env };
  await install(await snapshot(join(scratch, "vagile.git")), cwd, env);
  await tryCommand(cwd);
}
