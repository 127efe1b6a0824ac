import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { workspace } from "./support.js";

// Only the cluster of .ci/with-slurm is used, never one that the machine happens to have.
const cluster = process.env.VAGILE_TEST_CLUSTER;
// npx puts system folders first, which would hide the test cluster's own sbatch.
if (cluster) process.env.PATH = `${cluster}/bin:${process.env.PATH}`;
const hasCluster =
  cluster !== undefined &&
  process.env.SLURM_CONF === join(cluster, "slurm.conf") &&
  existsSync(join(cluster, "bin", "sbatch"));

const AWKWARD = `it's "$HOME" $(touch x) 100%j\n#SBATCH --hold`;

/** Ricker growth that throws, or kills its process, at r = 0.4 while a file says so. */
const plugin = `import { existsSync } from "node:fs";
export default { kind: "growth", name: "fragile", create() {
  const [fails, dies] = ["fail", "die"].map((name) => existsSync(new URL(name, import.meta.url)));
  return (n, r, K) => {
    if (fails && r === 0.4) throw new Error("the frost came");
    if (dies && r === 0.4) process.kill(process.pid, "SIGKILL");
    return K > 0 ? n * Math.exp(r * (1 - n / K)) : 0;
  };
} };`;

function project(folder = "project", options = {}) {
  const space = workspace(
    {
      [`${folder}/fragile.mjs`]: plugin,
      [`${folder}/k.asc`]: `ncols 4\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 100\n9 20 30 9\n20 40 9 30\n`,
      [`${folder}/s.yaml`]: `model: single-species\ncapacity: k.asc\ninitial: 5\nr: 0.1\ngrowth: fragile
kernel: { name: exponential, mean: 80 }\ntime: 4\nreplicates: 4\nsweep: { r: [0.2, 0.4] }\n`,
    },
    options,
  );
  const inputs = [
    `${folder}/s.yaml`,
    "--plugin",
    `${folder}/fragile.mjs`,
    "--seed",
    "7",
    "--set",
    "time=6",
  ];
  const submit = (out, flags = "") =>
    space.vagile(`slurm submit ${flags}`, ...inputs, "--out", out);
  const status = async (out) => JSON.parse((await space.vagile("slurm status --json", out)).stdout);
  /** Every file but Slurm's own logs. */
  const bytes = (out) =>
    readdirSync(join(space.cwd, out), { recursive: true })
      .filter((name) => !/^(slurm|\.)/.test(name) && statSync(join(space.cwd, out, name)).isFile())
      .sort()
      .map((name) => [name, readFileSync(join(space.cwd, out, name), "base64")]);
  async function expectSameAsLocal(out) {
    expect(await space.vagile("run --out local --threads 1", ...inputs)).toMatchObject({ code: 0 });
    expect(bytes("local").map(([name]) => name)).toEqual(
      expect.arrayContaining(["runs.csv", "runs/7/abundance.tif"]),
    );
    expect(bytes(out)).toEqual(bytes("local"));
  }
  return {
    ...space,
    submit,
    status,
    expectSameAsLocal,
    path: (name) => join(space.cwd, folder, name),
  };
}

afterEach(() => vi.unstubAllEnvs());

describe("with no Slurm on the PATH", () => {
  test("submit says what is missing, and writes nothing", async () => {
    const { submit, list, cwd } = project();
    vi.stubEnv("PATH", cwd);
    const { code, stderr } = await submit("out");
    expect([code, stderr]).toEqual([2, expect.stringMatching(/not on the PATH.*sbatch/)]);
    expect(list(".")).toEqual(["project"]);
  });

  test("a single run is refused", async () => {
    const { vagile, cwd } = workspace({ "s.yaml": "model: single-species\n" });
    vi.stubEnv("PATH", cwd);
    expect(await vagile("slurm submit s.yaml --out out")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/single run/),
    });
  });

  test.each([
    ["--time soon", /time.*soon/],
    ["--memory 1.5G", /memory.*1\.5G/],
    ["--runs-per-task 0", /--runs-per-task must/],
    ["--max-tasks 0", /--max-tasks must/],
  ])("%s is refused", async (flag, message) => {
    const { submit, cwd } = project();
    vi.stubEnv("PATH", cwd);
    expect(await submit("out", flag)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test.skipIf(process.platform === "win32")(
    "a dry run prints a script and writes nothing",
    async () => {
      const { submit, list, cwd } = project();
      vi.stubEnv("PATH", cwd);
      const { code, stdout } = await submit(
        AWKWARD,
        "--dry-run --runs-per-task 3 --account lab --max-tasks 2",
      );
      expect(code).toBe(0);
      expect(stdout).toMatch(/^#!\/bin\/bash\n# sbatch .*--array=0-2%2 .*--account=lab /);
      expect(stdout).not.toMatch(/^#SBATCH/m);
      expect(list(".")).toEqual(["project"]);
      const input = stdout.replace(/^exec /m, "printf '%s\\0' ");
      const words = spawnSync("/bin/bash", {
        input,
        cwd,
        env: { SLURM_ARRAY_TASK_ID: "2" },
        encoding: "utf8",
      });
      expect(words.stdout.split("\0").slice(-3, -1)).toEqual([
        expect.stringContaining(`/${AWKWARD}`),
        "6-7",
      ]);
    },
  );
});

describe.skipIf(!hasCluster)("on real Slurm daemons (skipped unless run by .ci/with-slurm)", () => {
  const slurm = (tool, ...args) =>
    execFileSync(join(cluster, "bin", tool), args, { encoding: "utf8" });

  test("split arrays, a plugin and awkward names give the bytes of a local run", async () => {
    const { submit, expectSameAsLocal, list } = project(`in ${AWKWARD}`, { report: true });
    const flags = "--wait --partition test --time 5 --memory 500M --runs-per-task 2 --max-tasks 3";
    const ended = await submit(AWKWARD, flags);
    expect(ended).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/4 tasks, in jobs \d+ \d+\./),
    });
    const [first, second] = ended.stdout.match(/jobs (\d+) (\d+)/).slice(1);
    expect(slurm("scontrol", "show", "job", first)).toMatch(
      /Throttle=3[^]*TimeLimit=00:05:00[^]*MinMemoryNode=500M/,
    );
    const timeOf = (job, field) =>
      slurm("squeue", "-h", "-r", "-t", "all", "-j", job, "-o", field).trim().split("\n").sort();
    expect(timeOf(second, "%S")[0] >= timeOf(first, "%e").at(-1)).toBe(true);
    expect(list(join(AWKWARD, "slurm"))).toContain("array-2-task-0.log");
    expect(list(".")).not.toContain("x");
    await expectSameAsLocal(AWKWARD);
  });

  test("killed and failed tasks are listed, and resuming runs only those", async () => {
    const { submit, status, vagile, path, cwd, expectSameAsLocal } = project();
    const out = "back\\slash %a";
    writeFileSync(path("die"), "");
    const killed = await submit(out, "--wait --no-report --runs-per-task 4");
    expect(killed).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/runs 4-7 lost: task \d+_1 ended as FAILED/),
    });
    expect(existsSync((await status(out)).lost[0].log)).toBe(true);
    const firstRun = () => statSync(join(cwd, out, "runs/0/summary.json")).mtimeMs;
    const written = firstRun();

    rmSync(path("die"));
    writeFileSync(path("fail"), "");
    expect((await submit(out, "--wait --no-report --resume --runs-per-task 4")).code).not.toBe(0);
    expect((await vagile("slurm status", out)).stdout).toMatch(
      /4 done, 4 failed\.\n {2}runs 4-7 failed: .*the frost came/,
    );

    rmSync(path("fail"));
    expect((await submit(out, "--resume --runs-per-task 2")).stdout).toMatch(/Queued 4 runs/);
    await vi.waitUntil(() => slurm("squeue", "-h") === "", { timeout: 90_000, interval: 300 });
    expect(await vagile("slurm collect --no-report", out)).toMatchObject({ code: 0 });
    expect(firstRun()).toBe(written);
    await expectSameAsLocal(out);
  });

  test("a refused job leaves the folder free, and queued tasks hold it", async () => {
    const { submit, status, vagile } = project();
    const refused = await submit("out", "--partition nowhere");
    expect(refused).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/Invalid partition[^]*Nothing was queued/),
    });

    expect(await submit("out", "--partition stopped")).toMatchObject({ code: 0 });
    vi.stubEnv("SQUEUE_PARTITION", "test");
    expect((await status("out")).waiting).toHaveLength(8);
    expect(await vagile("slurm collect out")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/8 waiting/),
    });
    expect((await submit("./out/", "--overwrite")).stderr).toMatch(/still queued/);
    const { stderr } = await submit("out", "--resume");
    vi.unstubAllEnvs();

    slurm("scancel", ...stderr.match(/scancel (.*)/)[1].split(" "));
    const { lost } = await status("out");
    expect(lost.flatMap(({ runs }) => runs)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(lost[0].cause).toMatch(/cancelled/i);
  });
});
