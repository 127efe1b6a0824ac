import { isInputError } from "@vagile/core";
import { validate } from "@vagile/core/internal";
import { parseScenario } from "@vagile/scenario";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as z from "zod";
import { mutations } from "./mutations.js";
import { project, toy } from "./support.js";

it.each([
  ["\ufeffa:\r\n\tb:\u00a01e-3\r\n", { a: { b: 0.001 } }],
  [String.raw`a: "C:\users\new\x.tif"`, { a: String.raw`C:\users\new\x.tif` }],
  [String.raw`{"a": "maps\\new.tif", "b": "1\n2"}`, { a: "maps\\new.tif", b: "1\n2" }],
  ["a: [1,2,3]\nb: [0,5]", { a: [1, 2, 3], b: [0, 5] }],
  ["a: &x { v: 1 }\nb: { <<: *x, w: 2 }", { a: { v: 1 }, b: { v: 1, w: 2 } }],
])("reads %j", (text, settings) => expect(parseScenario(text).settings).toEqual(settings));

const doubling = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`);

it.each([
  ["a decimal comma", "a: 1\nr: 0,7", /line 2: "0,7".*decimal comma/],
  ["one in braces", "k: { rate: 0,001 }", /"0,001".*decimal comma/],
  ["one in a list", "r: [0,5, 0,7]", /decimal comma/],
  ["curly quotes", "map: “a.tif”", /curly quotes/],
  ["tabs mixed with spaces", "a:\n    b: 1\n\tc: 2", /line 3: a tab/],
  ["a large file", `#${"x".repeat(1e6)}`, /limit of 1 MB/],
  ["deep brackets", "[".repeat(500_000), /limit of 50 deep/],
  ["deep lists", "- ".repeat(200_000), /limit of 50 deep/],
  ["deep keys", Array.from({ length: 1300 }, (_, n) => `${" ".repeat(n)}a:`).join("\n"), /50 deep/],
  ["aliases that double", ["k0: &k0 [1]", ...doubling].join("\n"), /aliases.*5 million/],
  ["many aliases", `a: &a 1\nb: [${"*a, ".repeat(1001)}]`, /1000 aliases/],
])("refuses %s", (_, text, message) => expect(() => parseScenario(text)).toThrow(message));

it("suggests the nearest word", () => {
  const metric = z.enum(["visitation", "visitation-net"]);
  expect(() => validate(metric, "visitation_net")).toThrow(/Did you mean "visitation-net"/);
});

it("runs a UTF-16 scenario with a Windows path", async () => {
  const { run } = project({
    "s.yaml": Buffer.from('\ufeffmodel: toy\r\nnote: "texts\\new.txt"\r\n', "utf16le"),
    "texts/new.txt": "hi",
  });
  const create = ({ note }) => ({
    async prepare(inputs) {
      const text = await inputs.readText("note", note);
      return { run: async ({ outputs }) => outputs.value("text", text) };
    },
  });
  expect((await run({ ...toy(), create })).values).toEqual({ text: "hi" });
});

it("gives a scenario or an InputError for any mutation", () => {
  const text = 'a: &x { v: 1, w: [1, 2] }\nb:\n  <<: *x\n  c: "m\\a.tif"\nd:\n  - *x\n';
  const property = fc.property(mutations(text), (bytes) => {
    try {
      return typeof parseScenario(bytes.toString()).settings === "object";
    } catch (error) {
      return isInputError(error);
    }
  });
  fc.assert(property, { numRuns: 2000 });
});
