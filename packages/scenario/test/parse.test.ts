import { isInputError } from "@vagile/core";
import { parseScenario } from "@vagile/scenario";
import fc from "fast-check";
import { expect, it } from "vitest";

const text =
  "model: m\n# note\nkernel:\n  name: k\n  rate: 1e-3\nsteps:\n  - 1\n  - 5\ngrowth: ricker\nmap: a.tif\n";

it("locates keys, list items and the parent of an absent key", () => {
  const scenario = parseScenario(text, { file: "s.yaml" });
  expect(scenario.settings.kernel).toEqual({ name: "k", rate: 0.001 });
  expect(["kernel.rate", "steps.1", "kernel.other", "other"].map(scenario.locate)).toEqual([
    "s.yaml, line 5",
    "s.yaml, line 8",
    "s.yaml, line 3",
    "s.yaml",
  ]);
});

it("reads any JSON object as JSON does", () => {
  fc.assert(
    fc.property(
      fc.dictionary(fc.string(), fc.jsonValue()),
      fc.constantFrom("", "\t", "  "),
      (value, indent) => {
        const json = JSON.stringify(value, null, indent);
        expect(JSON.stringify(parseScenario(json).settings)).toBe(JSON.stringify(JSON.parse(json)));
      },
    ),
  );
});

it("applies overrides as YAML values, and blames them for their keys", () => {
  const set = ["kernel.rate=2", "steps.0=3", "growth.allee=5", "new.deep=[1, a=b]"];
  const scenario = parseScenario(text, { file: "s.yaml", set });
  expect(scenario.settings).toMatchObject({
    kernel: { name: "k", rate: 2 },
    steps: [3, 5],
    growth: { name: "ricker", allee: 5 },
    new: { deep: [1, "a=b"] },
  });
  expect(scenario.locate("kernel.rate")).toBe("s.yaml with --set kernel.rate=2");
  expect(scenario.locate("kernel.name")).toBe("s.yaml, line 4");
});

it("overrides one use of an alias, and never a prototype", () => {
  const { settings } = parseScenario("a: &x { v: 1 }\nb: *x", { set: ["b.v=2", "__proto__.v=3"] });
  expect([settings.a, settings.b, {}.v, settings.v]).toEqual([
    { v: 1 },
    { v: 2 },
    undefined,
    undefined,
  ]);
});

it.each([
  ["a: 1\na: 2", [], /line 2: this key is given twice/],
  ["a: 1\nb: [1,\nc: 2", [], /line \d: this is not valid YAML/],
  ["a: !expr 1", [], /line 1/],
  ["a: &x [*x]", [], /alias/],
  ["", [], /must hold keys and values/],
  [text, ["r"], /--set r: write key.path=value/],
  [text, ["steps.2=1"], /list of 2/],
  [text, ["map.times=1"], /"a.tif", which has no keys/],
])("refuses %j with %j", (source, set, message) => {
  expect(() => parseScenario(source, { set })).toThrow(message);
});

it("gives a scenario or an InputError for any damaged text", () => {
  const damage = fc.string({ unit: fc.constantFrom(..."[]{}:,-&*!|>'\"#%?< \n\tx") });
  fc.assert(
    fc.property(fc.nat(text.length), damage, (at, inserted) => {
      try {
        return (
          typeof parseScenario(text.slice(0, at) + inserted + text.slice(at)).settings === "object"
        );
      } catch (error) {
        return isInputError(error);
      }
    }),
  );
});
