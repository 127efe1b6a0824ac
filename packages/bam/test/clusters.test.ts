import { connectivity, findClusters } from "@vagile/bam";
import { createRaster } from "@vagile/core";
import { readRaster } from "@vagile/raster-io/node";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { realData } from "../../../test/support/real-data.js";
import { withNaN } from "../../../test/support/reference-maps.js";
import { cellsWhere, linkedMaps, movesBetween, readCase, readJson } from "./linked-maps.js";

async function checkClusters({ suitability, parameters: { threshold, radius }, expected }) {
  for (const { options, sizes, labels } of expected) {
    const found = await findClusters({ suitability, threshold, radius, ...options });
    expect([...found.sizes]).toEqual(sizes);
    expect(withNaN(found.map.bands[0])).toEqual(withNaN(labels));
  }
}

async function checkTable({ suitability, parameters, expected }) {
  for (const { options, radius, clusters, meanSize } of expected) {
    const { table, connectingRadius } = await connectivity({
      suitability,
      ...parameters,
      ...options,
    });
    expect(connectingRadius).toBe(expected[1].connectingRadius);
    radius.forEach((value, at) =>
      expect(table[at]).toEqual({
        radius: value,
        clusters: clusters[at],
        meanSize: expect.closeTo(meanSize[at], 10),
      }),
    );
  }
}

/** Clusters by trying every pair of cells. */
function plainClusters(job) {
  const left = new Set(cellsWhere(job.suitability, (value) => value === 1));
  const clusters = [];
  for (const seed of left) {
    const cluster = [seed];
    left.delete(seed);
    for (const cell of cluster)
      for (const other of left)
        if (movesBetween(job, cell, other) <= job.radius && left.delete(other)) cluster.push(other);
    clusters.push(cluster);
  }
  return clusters;
}

async function checkAgainstPlain(job, minSize = 1) {
  const labels = job.suitability.bands[0].map((value) => value * 0);
  const clusters = plainClusters(job).filter(({ length }) => length >= minSize);
  clusters.forEach((cells, at) => cells.forEach((cell) => (labels[cell] = at + 1)));
  const found = await findClusters({ ...job, minSize });
  expect([...found.map.bands[0]]).toEqual([...labels]);
  expect([...found.sizes]).toEqual(clusters.map(({ length }) => length));
}

describe("the reference cases", () => {
  it.each(["r1", "r2", "r3", "r4", "global", "mosaic"])("clusters_%s", async (name) =>
    checkClusters(await readCase(`clusters_${name}`)),
  );
  it.each(["mosaic", "patches"])("csd_%s", async (name) =>
    checkTable(await readCase(`csd_${name}`)),
  );
});

const real = realData("bam");
describe.skipIf(real.absent)("Lepus californicus", () => {
  it("has the clusters that bamm finds, at every radius", async () => {
    const suitability = await readRaster(real.path("Lepus_californicus_cont.tif"));
    const cases = readJson(real.path("expected.json"));
    await checkClusters({ suitability, ...cases.lepus_clusters });
    await checkTable({ suitability, ...cases.lepus_csd });
    const { radius: radii, clusters } = cases.lepus_one_cluster.expected[1];
    const { table } = await connectivity({ suitability, threshold: 0.7, radii });
    expect(table.map((row) => row.clusters)).toEqual(clusters);
  });
});

describe("clusters", () => {
  it("are those found by trying every pair of cells", async () => {
    const minSizes = fc.integer({ min: 1, max: 3 });
    await fc.assert(fc.asyncProperty(linkedMaps(18), minSizes, checkAgainstPlain), {
      numRuns: 500,
    });
  });

  it("become one at the connecting radius, and no sooner", async () => {
    const property = fc.asyncProperty(linkedMaps(18), async ({ suitability, wrap }) => {
      const { connectingRadius } = await connectivity({ suitability, wrap });
      const count = (radius) => plainClusters({ suitability, wrap, radius }).length;
      expect(count(connectingRadius ?? 1)).toBe(connectingRadius === null ? 0 : 1);
      if (connectingRadius > 1) expect(count(connectingRadius - 1)).toBeGreaterThan(1);
    });
    await fc.assert(property, { numRuns: 500 });
  });

  it.each([3, 6, 8])("survive the pruning of many bridges, at radius %i", async (radius) => {
    const scattered = (row, col) => +(Math.abs(Math.sin(row * 917.3 + col * col * 31.7)) < 0.03);
    const suitability = createRaster({ width: 260, height: 200 }, scattered);
    await checkAgainstPlain({ suitability, radius, wrap: true });
  });

  it("measures a gap too long for 16 bits", async () => {
    const suitability = createRaster(
      { width: 140_001, height: 1 },
      (_, col) => +(col % 140_000 === 0),
    );
    expect((await connectivity({ suitability })).connectingRadius).toBe(140_000);
  });

  it("have a centre and a list of cells, across the seam too", async () => {
    const suitability = createRaster({ width: 8, height: 1 }, [1, 0, 0, 1, 0, 0, 1, 1]);
    const found = await findClusters({ suitability, wrap: true });
    expect([[...found.x], [...found.y]]).toEqual([
      [7.5, 3.5],
      [0.5, 0.5],
    ]);
    expect([...found.cells()]).toEqual([
      ...[0.5, 6.5, 7.5].map((x) => ({ x, y: 0.5, cluster: 1, size: 3 })),
      { x: 3.5, y: 0.5, cluster: 2, size: 1 },
    ]);
  });

  it("are tabulated in rising order of radius, even when there are none", async () => {
    const suitability = createRaster({ width: 2, height: 2 }, 0);
    expect(await connectivity({ suitability, radii: [3, 1, 3] })).toEqual({
      table: [1, 3].map((radius) => ({ radius, clusters: 0, meanSize: null })),
      connectingRadius: null,
    });
  });

  it.each([
    [{ radius: 1.5 }, /radius must be a whole number/],
    [{ ngbs: 2 }, /unknown key "ngbs"/],
    [{ threshold: undefined }, /Set threshold/],
    [{ signal: AbortSignal.abort(new Error("enough")) }, /enough/],
  ])("stop at %j", async (options, message) => {
    const suitability = createRaster({ width: 2, height: 2 }, 0.5);
    await expect(findClusters({ suitability, threshold: 0, ...options })).rejects.toThrow(message);
  });
});
