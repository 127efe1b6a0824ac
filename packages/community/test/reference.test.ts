import { meanSeries, simulate, summarize, summarizeSetup } from "@vagile/community";
import { expect, test } from "vitest";
import { communityKeysFromR } from "../../../test/support/rangr-keys.js";
import { referenceFolder, withNaN } from "../../../test/support/reference-maps.js";
import { expectMeansAgree, expectRunsAgree } from "../../../test/support/replicates.js";
import { createPressure } from "../dist/pressure.js";

const { read, map } = referenceFolder(new URL("fixtures/", import.meta.url));

function optionsOf(parameters) {
  const { n1_map, K_map } = parameters;
  const capacity = Array.isArray(K_map) ? K_map.map(map) : map(K_map);
  return { ...communityKeysFromR(parameters), initial: map(n1_map), capacity };
}

async function replicate(parameters, count) {
  const results = [];
  for (let seed = 1; seed <= count; seed++)
    results.push(await simulate({ ...optionsOf(parameters), seed }));
  return results;
}

const closeTo = (values) =>
  values.map((value) => (value === null ? NaN : expect.closeTo(value, 8)));

test("one step has the exact capacity, and Poisson numbers around the exact mean", async () => {
  const { parameters, expected } = read("one-step");
  const options = optionsOf(parameters);
  const { initial, capacity } = options;
  const matrix = parameters.a.map((row) => row.map(Number));
  const pressure = createPressure(matrix, initial.bands[0].length);
  pressure.remember(initial.bands.map((counts) => ({ counts, total: 1 })));
  const rounded = await simulate({ ...options, expected: true });
  const results = await replicate(parameters, 60);

  for (const [index, means] of expected.mean.entries()) {
    const effective = pressure.capacityOf(index, capacity.bands[index]);
    expect([...effective]).toEqual(closeTo(expected.K_effective[index]));
    expect(rounded.abundance[index][1]).toEqual(withNaN(means).map(Math.round));
    const maps = results.map(({ abundance }) => abundance[index][1]);
    const exact = means.map(() => 0);
    expectMeansAgree(maps, means, exact, { overCells: true });
  }
});

test.each(["three-species", "changing-k", "noise", "invasion"])("run-%s", async (name) => {
  const { parameters, expected } = read(`run-${name}`);
  const results = await replicate(parameters, name === "invasion" ? 300 : 100);
  for (const [index, own] of expected.species.entries()) {
    const invades = parameters.invasion?.invaders.includes(index);
    expectRunsAgree(
      results.map(({ series }) => series[index].map(({ total }) => total)),
      results.map(({ abundance }) => abundance[index].at(-1)),
      // An invader's cells are too skewed for a comparison of means.
      invades ? { ...own, final_mean: undefined } : own,
    );
    const share = own.extinct_fraction;
    const found = results.filter(({ extinct }) => extinct[index]).length / results.length;
    const error = Math.sqrt(share * (1 - share) * (1 / results.length + 1 / own.replicates));
    expect(Math.abs(found - share)).toBeLessThanOrEqual(4.5 * error);
  }
});

test("summaries and series of a stored run", async () => {
  const { parameters, N, results_summary, inputs_summary, series_all, series_window } =
    read("derived");
  const options = optionsOf(parameters);
  const result = { ...(await simulate(options)), abundance: N.map((maps) => maps.map(withNaN)) };
  const twoDecimals = (value) => expect.closeTo(value, 2);

  for (const [index, { species, ...statistics }] of results_summary.entries()) {
    const { name, abundance } = summarize(result).species[index];
    expect(name).toBe(species);
    for (const key in statistics) expect(abundance[key]).toEqual(twoDecimals(statistics[key]));
  }
  for (const [index, { initial, capacity }] of (await summarizeSetup(options)).species.entries()) {
    for (const key of ["min", "mean", "max"]) {
      expect(initial[key]).toEqual(twoDecimals(inputs_summary[index][`n1_${key}`]));
      expect(capacity[key]).toEqual(twoDecimals(inputs_summary[index][`K_${key}`]));
    }
  }
  const byStep = (bySpecies) => bySpecies[0].map((_, t) => closeTo(bySpecies.map((own) => own[t])));
  expect(meanSeries(result).means).toEqual(byStep(series_all));
  const { rows, cols, steps: times, expected } = series_window;
  const window = meanSeries(result, { rows, cols, times, transform: Math.log1p });
  expect(window.means).toEqual(byStep(expected));
});
