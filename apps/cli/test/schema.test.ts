import Ajv from "ajv";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { counter, workspace } from "./support.js";

function compile(text) {
  const check = new Ajv({ strictTypes: false, strictTuples: false }).compile(JSON.parse(text));
  return (scenario) => (check(parse(scenario)) ? [] : check.errors);
}

let builtIn;
async function builtInSchema() {
  builtIn ??= workspace()
    .vagile("schema")
    .then(({ stdout }) => ({ stdout, faults: compile(stdout) }));
  return builtIn;
}

it("links each model's example to a schema that it passes, and that refuses a misspelt key", async () => {
  const { stdout, faults } = await builtInSchema();
  const { vagile, read } = workspace();
  const models = JSON.parse(stdout).properties.model.enum;
  expect(models).toEqual(expect.arrayContaining(["single-species", "samc", "bam"]));
  for (const model of models) {
    await vagile(`init ${model} ${model}`);
    const scenario = read(`${model}/scenario.yaml`);
    const [, linked] = /^# yaml-language-server: \$schema=(.*)\n/.exec(scenario);
    expect(read(`${model}/${linked}`) === stdout).toBe(true);
    expect(faults(scenario), model).toEqual([]);
    expect(faults(`${scenario}\nsead: 1`)[0].params).toEqual({ additionalProperty: "sead" });
  }
}, 300_000);

const species = (keys) =>
  `{ model: single-species, initial: a.tif, capacity: 9, time: 5, ${keys} }`;
const kernel = (choice) => species(`r: 1, kernel: ${choice}`);
const mixture = (part) => kernel(`{ name: mixture, parts: [{ weight: 1, kernel: ${part} }] }`);

it.each([
  kernel("{ name: exponential, rate: 0.001 }, settlement: K2N, boundary: reflecting"),
  kernel("{ formula: exp(-d / s), s: 3 }, growth: { name: ricker, allee: 2 }"),
  kernel("uniform, format: 1, seed: 0, noData: shared, replicates: 3, keepRuns: false"),
  kernel("uniform, sampling: { error: { name: binomial, detection: 0.5 } }"),
  mixture("{ name: gaussian, sigma: 3 }"),
  species("kernel: { name: gaussian }, sweep: { r: [1, 2], kernel.sigma: [1, 2] }"),
  species("kernel: uniform, hypercube: { samples: 5, ranges: { r: { min: 0, max: 1 } } }"),
  `{ model: community, initial: a.tif, capacity: b.tif, r: [1, 2], time: 9, boundary: [torus, absorbing],
     interactions: [[0, -0.8], [-0.8, 0]], kernel: { name: exponential, mean: 5 } }`,
  `{ model: bam, suitability: a.tif, threshold: 0.3, radius: 2, start: [{ row: 2, col: 2 }],
     steps: 9, stay: false, filter: sources, record: last }`,
  "{ model: bam-clusters, suitability: a.tif, threshold: 0.7, radii: [1, 2], minSize: 2 }",
  `{ model: migration-matrix, habitat: a.tif, kernel: { name: gaussian, sigma: 15 }, radius: 50,
     truncation: square, normalize: 1, writeMatrix: false, migrate: { initial: a.tif, steps: 2 } }`,
  `{ model: samc, resistance: a.tif, absorption: b.tif, init: c.tif, directions: 8, metrics:
     { a: { metric: distribution, init: true, time: 20 }, b: { metric: survival } } }`,
])("accepts %s", async (scenario) => {
  expect((await builtInSchema()).faults(scenario)).toEqual([]);
});

it.each([
  "{ seed: 1 }",
  "{ model: single-specie }",
  species("kernel: uniform"),
  kernel("gausian"),
  kernel("{ name: gausian, sigma: 1 }"),
  kernel("{ name: gaussian }"),
  kernel("{ name: gaussian, sigma: -1 }"),
  kernel("{ name: gaussian, sigma: 1, mean: 1 }"),
  kernel("{ formula: d, s: text }"),
  kernel("uniform, growth: gaussian"),
  kernel("uniform, boundary: { formula: d }"),
  kernel("uniform, radii: [1]"),
  kernel("uniform, format: 2"),
  kernel("uniform, replicates: 0"),
  kernel("uniform, sweep: { r: [1] }, tiem: 3"),
  mixture("{ name: gaussian, sigam: 3 }"),
])("refuses %s", async (scenario) => {
  expect((await builtInSchema()).faults(scenario)).not.toEqual([]);
});

it("covers the plugins of --plugin, whatever their names and schemas", async () => {
  const { vagile } = workspace({
    ...counter,
    "tree.mjs": `import * as z from "${import.meta.resolve("zod")}";
      const branch = z.strictObject({ get twigs() { return z.array(branch); } });
      const parameters = z.object({ branch, kind: z.string().default("oak") });
      export default { kind: "kernel", name: "my/tree 2", parameters, create: () => () => 1 };`,
  });
  const faults = compile((await vagile("schema --plugin counter.mjs --plugin tree.mjs")).stdout);
  const tree = (keys) => kernel(`{ name: my/tree 2, kind: ash, ${keys} }`);
  expect(faults(counter["s.yaml"])).toEqual([]);
  expect(faults(tree("branch: { twigs: [{ twigs: [] }] }"))).toEqual([]);
  expect(faults(tree("branch: { twigs: [{ twig: [] }] }"))).not.toEqual([]);
  expect((await builtInSchema()).faults(counter["s.yaml"])).not.toEqual([]);
});
