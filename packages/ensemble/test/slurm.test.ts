import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { splitIntoArrays } from "../dist/node/slurm/job-array.js";
import { parseArrayLimit } from "../dist/node/slurm/queue.js";
import { formatRuns, parseRuns } from "../dist/node/slurm/run-lists.js";
import { shellLine } from "../dist/node/slurm/shell.js";

test("splitting gives each run to one task, within both limits", () => {
  const size = fc.integer({ min: 1, max: 7 });
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.nat(80), { maxLength: 70, size: "max" }),
      size,
      size,
      (runs, runsPerTask, limit) => {
        runs.sort((a, b) => a - b);
        const arrays = splitIntoArrays(runs, { runsPerTask, limit, first: 1 });
        const tasks = arrays.flatMap((array) => array.tasks.map(parseRuns));
        expect(tasks.flat()).toEqual(runs);
        expect(tasks.every(({ length }) => length <= runsPerTask)).toBe(true);
        expect(arrays.every((array) => array.tasks.length <= limit)).toBe(true);
        expect(arrays).toHaveLength(Math.ceil(runs.length / runsPerTask / limit));
      },
    ),
  );
});

test("lists of runs use Slurm's shorthand", () => {
  expect(formatRuns([0, 1, 2, 3, 7, 9, 10])).toBe("0-3,7,9-10");
  for (const text of ["", "3-1", "a", "1,,2"])
    expect(() => parseRuns(text)).toThrow(/no list of runs/);
});

test.skipIf(process.platform === "win32")("bash reads any word back from one line", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a é'\"$`\\%#*~!;&(){}\n\r\t") });
  const words = fc.sample(word, 500);
  const input = shellLine(["printf", "%s\\0", ...words]);
  expect(input).not.toMatch(/[\r\n]/);
  expect(execFileSync("bash", { input, encoding: "utf8" }).split("\0").slice(0, -1)).toEqual(words);
});

test("an array is as long as the tighter of the cluster's two limits", () => {
  expect(parseArrayLimit("MaxArraySize            = 1001\n")).toBe(1001);
  expect(
    parseArrayLimit("MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50\n"),
  ).toBe(50);
  expect(() => parseArrayLimit("MaxArraySize = 0\n")).toThrow(/no job arrays/);
});
