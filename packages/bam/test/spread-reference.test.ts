import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { spread, suitableCells } from "@vagile/bam";
import { readRaster } from "@vagile/raster-io/node";
import { describe, expect, it } from "vitest";
import { realData } from "../../../test/support/real-data.js";

const fixture = (path) => fileURLToPath(new URL(`fixtures/${path}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const readCase = (name) => readJson(fixture(`cases/${name}.json`));
const inFixtures = (name) => fixture(`inputs/${name}`);
const nullable = (band) => Array.from(band, (value) => (Number.isNaN(value) ? null : value));

/** The slip of bamm's that an entry cannot be matched without, if any. */
function slipOf(name, { parameters }, { options }) {
  if (options === null) return "neighbour lists read by position";
  if (options.handover === "bamm") return "steps thrown away between periods";
  if (options.draws === "firstLink" && parameters.probability < 1) return "one link drawn a target";
  if (options.recoverUnsuitable && name === "bam_sim_unsuitable_start")
    return "unsuitable cells recover";
  return undefined;
}

async function optionsOf({ inputs, parameters }, { options }, locate) {
  const [suitability, ...others] = await Promise.all(
    inputs.map((name) => readRaster(locate(name))),
  );
  const { width } = suitability.grid;
  const { threshold, radii, periodsToxic, periodsSuitable, probability, scaleBySuitability } =
    parameters;
  const [steps, ...later] = [parameters.steps].flat();
  return {
    ...{ suitability, threshold, probability, scaleBySuitability, stay: options.stay },
    radius: parameters.radius ?? radii[0],
    start:
      parameters.points?.map(([x, y]) => ({ x, y })) ??
      parameters.start.map((cell) => ({ row: Math.floor(cell / width), col: cell % width })),
    steps: steps + Number(options.extraStep),
    filter: !options.filterSources ? "arrivals" : options.filterArrivals ? "both" : "sources",
    partner: periodsToxic && {
      map: others[0],
      toxicAfter: periodsToxic,
      recoverAfter: periodsSuitable,
    },
    periods: later.map((steps, i) => ({ suitability: others[i], steps, radius: radii[i + 1] })),
  };
}

function eachEntry(name, reference, check) {
  for (const entry of reference.expected) {
    const slip = slipOf(name, reference, entry);
    if (slip) it.skip(`${name}, ${entry.source}: needs bamm's slip (${slip})`);
    else it(`${name}, ${entry.source}`, () => check(entry), 30_000);
  }
}

function checkStates(name, reference, locate) {
  eachEntry(name, reference, async (entry) => {
    const run = await spread(await optionsOf(reference, entry, locate));
    let first = 0;
    for (const { counts, occupied, lastOccupied, usableCounts } of entry.periods ?? [entry]) {
      const last = first + counts.length - 1;
      expect([...run.occupied.slice(first, last + 1)]).toEqual(counts);
      expect([...run.cells(last)]).toEqual(lastOccupied ?? occupied.at(-1));
      occupied?.forEach((cells, step) => expect([...run.cells(first + step)]).toEqual(cells));
      if (usableCounts) expect([...run.usable]).toEqual(usableCounts);
      first = last;
    }
    expect(run.steps).toBe(first);
  });
}

describe("states", () => {
  const alone = "global lone_cell p0_after_island p0_pair r1 r2 r3 two_starts unsuitable_start";
  const names = [
    ...alone.split(" ").map((name) => `sdm_sim_${name}`),
    ...["t1_s2", "t2_s4", "t3_s1", "unsuitable_start"].map((name) => `bam_sim_${name}`),
    ...["bam_ssim_p1", "predict", "predict_radii"],
  ];
  for (const name of names) checkStates(name, readCase(name), inFixtures);

  const maps = readCase("sim2Raster");
  eachEntry("sim2Raster", maps, async (entry) => {
    const run = await spread(await optionsOf(maps, entry, inFixtures));
    expect(run.occupancy(entry.states).bands.map(nullable)).toEqual(entry.layers);
  });

  it("starts in the cells of the points, and reports those it leaves out", async () => {
    const { parameters, expected } = readCase("occs2sparse");
    const suitability = await readRaster(inFixtures("patches.tif"));
    const start = parameters.points.map(([x, y]) => ({ x, y }));
    const run = await spread({ suitability, threshold: 0.5, start, steps: 0 });
    expect([...run.cells()]).toEqual(expected[0].occupied);
    expect(run.warnings.join()).toMatch(/off the map.*on no-data/);
  });
});

describe.each(["sdm_sim_flat", "sdm_sim_scaled", "bam_ssim"])("random runs", (name) => {
  const reference = readCase(`stochastic_${name}`);
  eachEntry(name, reference, async (entry) => {
    const options = await optionsOf(reference, entry, inFixtures);
    const n = 500;
    const runs = [];
    for (let replicate = 0; replicate < n; replicate++) {
      runs.push(await spread({ ...options, seed: 1, replicate }));
    }
    const meanOf = (values) => values.reduce((sum, value) => sum + value) / n;
    entry.counts.mean.forEach((expected, step) => {
      const counts = runs.map((run) => run.occupied[step]);
      const mean = meanOf(counts);
      const variance = meanOf(counts.map((count) => (count - mean) ** 2)) / (n - 1);
      const allowed = 4.5 * Math.sqrt(entry.counts.se[step] ** 2 + variance) + 1e-9;
      expect(Math.abs(mean - expected)).toBeLessThanOrEqual(allowed);
    });
    const states = runs.map((run) => run.occupancy(reference.parameters.frequencyState).bands[0]);
    entry.frequency.forEach((expected, cell) => {
      if (expected === null) return;
      const share = meanOf(states.map((state) => state[cell]));
      const variance = (expected * (1 - expected)) / entry.replicates + (share * (1 - share)) / n;
      expect(Math.abs(share - expected)).toBeLessThanOrEqual(4.5 * Math.sqrt(variance) + 1e-9);
    });
  });
});

describe.each([1, 3, 5, 7])("set A at threshold 0.%i", (tenths) => {
  const { inputs, parameters, expected } = readCase(`model2sparse_${tenths}`);
  const [bamm] = expected;
  const entry = expected.at(-1);
  if (entry.suitableCells !== bamm.suitableCells) {
    it.skip("bamm 0.6.2: needs bamm's slip (a value equal to the threshold passes)");
  }
  it(entry.source, async () => {
    const suitability = await readRaster(inFixtures(inputs[0]));
    const set = suitableCells({ suitability, threshold: parameters.threshold });
    expect([set.cells.length, set.suitableCount]).toEqual([entry.validCells, entry.suitableCells]);
    expect(nullable(set.toRaster().bands[0])).toEqual(entry.suitable);
    expect([set.x[0], set.y[0]]).toEqual(bamm.firstCentre);
    set.cells.forEach((cell, index) =>
      expect(set.values[index]).toBeCloseTo(entry.suitable[cell] * bamm.suitability[cell], 12),
    );
    const { rows, colIndices, rowStarts } = set.toSparse();
    expect([...colIndices]).toEqual(
      [...set.suitable.keys()].filter((index) => set.suitable[index]),
    );
    expect([rows, rowStarts.at(-1)]).toEqual([entry.validCells, entry.suitableCells]);
  });
});

const real = realData("bam");
describe.skipIf(real.absent)("real maps", () => {
  if (real.absent) return void it("are absent");
  const cases = readJson(real.path("expected.json"));
  for (const name of ["lepus_sdm_sim", "lepus_predict", "urania_bam_sim"]) {
    checkStates(name, cases[name], real.path);
  }
});
