import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));

/** A working folder outside the repository, with the command run in it as a user would.
 * Runs write no report unless `report` is set, since drawing takes longer than most of them. */
export function workspace(files = {}, { report = false } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "vagile-cli-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const start = (line, ...more) => {
    const words = [...line.split(" ").filter(Boolean), ...more];
    if (words[0] === "run" && !report) words.splice(1, 0, "--no-report");
    const child = spawn(process.execPath, [main, ...words], { cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    const printed = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].on("data", (text) => (printed[name] += text));
    const ended = new Promise((resolve) =>
      child.on("close", (code, signal) => resolve({ code, signal, ...printed })),
    );
    return { child, ended };
  };
  const list = (folder) => readdirSync(join(cwd, folder));
  const hash = (...path) =>
    createHash("sha256")
      .update(readFileSync(join(cwd, ...path)))
      .digest("hex");
  return {
    cwd,
    start,
    list,
    vagile: (...args) => start(...args).ended,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    checksums: (folder) =>
      Object.fromEntries(
        list(folder)
          .filter((name) => !name.startsWith(".") && statSync(join(cwd, folder, name)).isFile())
          .map((name) => [name, hash(folder, name)]),
      ),
  };
}

/** An import-free model that counts, and then ends, fails or goes on as `end` says. */
export const counter = {
  "s.yaml": "model: counter\nto: 3\n",
  "counter.mjs": `export default {
    kind: "model",
    name: "counter",
    description: "Counts upwards",
    example: async () => ({ scenario: "model: counter\\nto: 2\\n", files: { "note.txt": "hello" } }),
    create: ({ to, end }) => ({
      prepare: async () => ({
        async run({ outputs, warn, onProgress }) {
          const table = outputs.table("counts", { title: "Counts", columns: ["n"] });
          for (let n = 1; n <= to; n++) await table.write([[n]]);
          outputs.value("last", to);
          warn("only a toy");
          onProgress?.({ phase: "counting", done: to, total: to });
          if (end === "throw") throw new TypeError("a bug");
          if (end === "stall") await new Promise(() => {});
          while (end === "never") await table.write([]);
        },
      }),
    }),
  };`,
};

/** The built-in models, as the command lists them. */
export const listModels = () =>
  execFileSync(process.execPath, [main, "plugins", "model"], { encoding: "utf8" }).match(
    /(?<=^ {2})[a-z-]+(?=:)/gm,
  );
