import { designEnsemble } from "@vagile/ensemble";
import { parseScenario } from "@vagile/scenario";
import fc from "fast-check";
import { expect, test } from "vitest";

const design = (keys, seed = 1) => designEnsemble(parseScenario(`model: toy\n${keys}`), seed);
const hypercube = (range, samples = 5) =>
  `hypercube: { samples: ${samples}, ranges: { r: ${range} } }`;

test("a sweep is a full factorial, with its last key changing fastest", () => {
  const found = design(
    "kernel: gaussian\nreplicates: 2\nsweep: { r: [1, 2], kernel.sigma: [3, 4, 5] }",
  );
  expect(found).toMatchObject({ runs: 12, sets: 6 });
  const pairs = [0, 1, 2, 3, 4, 5].map((set) => Object.values(found.valuesOf(set)).join(""));
  expect(pairs).toEqual(["13", "14", "15", "23", "24", "25"]);
  expect(found.scenarioOf(4).settings).toEqual({
    model: "toy",
    r: 2,
    kernel: { name: "gaussian", sigma: 4 },
  });
});

test("a hypercube has one sample in each stratum of each range", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), fc.nat(), (samples, seed) => {
      const ranges = `a: { min: -1, max: 1 }, b: { min: 1, max: 1000, log: true }, c: { min: 1, max: ${samples}, whole: true }`;
      const found = design(`hypercube: { samples: ${samples}, ranges: { ${ranges} } }`, seed);
      const shares = [(a) => (a + 1) / 2, (b) => Math.log10(b) / 3, (c) => (c - 0.5) / samples];
      found.parameters.forEach(({ values }, axis) => {
        const strata = values.map((value) => Math.floor(samples * shares[axis](value)));
        expect(strata.sort((a, b) => a - b)).toEqual([...Array(samples).keys()]);
      });
    }),
  );
});

test.each([
  ["replicates: 0", /line 2: replicates/],
  ["sweep: { r: [] }", /sweep\.r/],
  ["sweep: { seed: [1, 2] }", /use replicates/],
  ["sweep: { kernel.rate: [1], kernel: [a] }", /would undo "kernel.rate"/],
  [`sweep: { r: [1] }\n${hypercube("{ min: 0, max: 1 }")}`, /would undo "r"/],
  [hypercube("{ min: 2, max: 1 }"), /min below max/],
  [hypercube("{ min: 0, max: 1, log: true }"), /min above 0/],
  [hypercube("{ min: 0.5, max: 3, whole: true }"), /whole numbers/],
  [hypercube("{ min: 0, max: 1, lg: true }"), /lg/],
  ["replicates: 50001\nsweep: { r: [1, 2] }", /100002 runs, past the limit of 100000/],
])("refuses %s", (keys, message) => {
  expect(() => design(keys)).toThrow(message);
});
