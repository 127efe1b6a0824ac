import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { isInputError } from "@vagile/core";
import { availableThreads, startTeam } from "@vagile/core/internal/threads";
import { describe, expect, it, onTestFinished } from "vitest";
import * as portable from "../dist/threads.js";
import { refusal } from "./refusal.js";

const workerFile = new URL("./fixtures/tally.worker.js", import.meta.url);
const newTally = () => new Int32Array(new SharedArrayBuffer(12));

function start(size, file = workerFile) {
  const team = startTeam(file, size);
  onTestFinished(() => team.close());
  return team;
}

describe("availableThreads", () => {
  it("gives all cores, or the number asked for", () => {
    expect([availableThreads(), availableThreads(3)]).toEqual([availableParallelism(), 3]);
  });

  it.each([0, 1.5, 257, "2"])("refuses %j", (wanted) => {
    expect(refusal(() => availableThreads(wanted)).key).toBe("threads");
  });
});

describe("a team", () => {
  it("carries out orders in turn on every member, in shared memory", async () => {
    const [team, tally] = [start(2), newTally()];
    await Promise.all([
      team.run({ task: "append", tally, digit: 1, delay: 30 }),
      team.run({ task: "append", tally, digit: 2 }),
    ]);
    expect([...tally]).toEqual([0, 12, 12]);
  });

  it("may be empty", async () => {
    await expect(start(0).run({})).resolves.toBeUndefined();
  });

  it("rejects with a worker's error, then and later", async () => {
    const team = start(2);
    await expect(team.run({ task: "throw" })).rejects.toThrow("member 1 failed");
    await expect(team.run({})).rejects.toThrow("member 1 failed");
  });

  it("keeps an InputError's details across threads", async () => {
    const error = await start(1)
      .run({ task: "refuse" })
      .catch((thrown) => thrown);
    expect(isInputError(error)).toBe(true);
    expect(error).toMatchObject({ message: "too many", key: "initial", cells: [4] });
  });

  it("rejects when a worker exits or its file is missing", async () => {
    await expect(start(1).run({ task: "exit" })).rejects.toThrow("stopped before");
    await expect(start(1, new URL("absent.js", workerFile)).run({})).rejects.toThrow("absent.js");
  });

  it("still works after an order that cannot be sent", async () => {
    const [team, tally] = [start(1), newTally()];
    await expect(team.run({ task: () => 1 })).rejects.toThrow("cloned");
    await team.run({ task: "append", tally, digit: 7 });
    expect(tally[1]).toBe(7);
  });

  it("closes in the middle of an order, and takes no more", async () => {
    const team = start(2);
    await team.run({});
    const blocked = team.run({ task: "block", tally: newTally() });
    await team.close();
    await expect(blocked).rejects.toThrow("stopped before");
    await expect(team.run({})).rejects.toThrow("stopped before");
  });

  it("keeps the process alive only while it works", () => {
    const script = `
      import { startTeam } from "${new URL("../dist/node/threads.js", import.meta.url)}";
      startTeam(new URL("${workerFile}"), 1);
      await startTeam(new URL("${workerFile}"), 1).run({ delay: 50 });
      console.log("done");`;
    const options = { encoding: "utf8", timeout: 60_000 };
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe(
      "done\n",
    );
  });
});

it("leaves all the work to the leader outside Node", async () => {
  const team = portable.startTeam(workerFile, 4);
  expect([portable.availableThreads(4), team.size]).toEqual([1, 0]);
  await expect(team.run({})).resolves.toBeUndefined();
});
