import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { counter, workspace } from "./support.js";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const run = "run s.yaml --plugin ./counter.mjs --out out";

it.skipIf(process.platform === "win32")("keeps earlier results when a write fails", async () => {
  const { vagile, cwd, list, checksums } = workspace(counter);
  await vagile(run);
  const before = checksums("out");
  const limited = `ulimit -f 8; exec "$0" "$1" ${run} --overwrite --set to=30000`;
  const { status, stderr } = spawnSync("sh", ["-c", limited, process.execPath, main], { cwd });
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/Cannot write out.counts/)]);
  expect(checksums("out")).toEqual(before);
  expect(list("out")).toEqual(["counts.csv", "summary.json"]);
});
