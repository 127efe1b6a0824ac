import { expect } from "vitest";

/** The mean, standard deviation and standard error of each column of the runs. */
export function columnMoments(runs) {
  return Array.from(runs[0], (_, column) => {
    const mean = runs.reduce((sum, run) => sum + run[column], 0) / runs.length;
    const squares = runs.reduce((sum, run) => sum + (run[column] - mean) ** 2, 0);
    const sd = Math.sqrt(squares / (runs.length - 1));
    return { mean, sd, se: sd / Math.sqrt(runs.length) };
  });
}

/** The references' rule: no score past 4.5 and, over many cells, a root mean square below 1.4. */
export function expectScoresFit(scores, { overCells }) {
  expect(scores.length).toBeGreaterThan(0);
  expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4.5);
  const meanSquare = scores.reduce((sum, z) => sum + z * z, 0) / scores.length;
  if (overCells && scores.length >= 10) expect(Math.sqrt(meanSquare)).toBeLessThan(1.4);
}

/** Compares the runs' columns with another set of replicates, skipping means below 0.5. */
export function expectMeansAgree(runs, means, errors, { overCells }) {
  const scores = columnMoments(runs).flatMap(({ mean, se }, column) => {
    if (!(means[column] >= 0.5)) return [];
    const spread = Math.hypot(errors[column], se);
    if (spread > 0) return [(mean - means[column]) / spread];
    expect(mean).toBe(means[column]);
    return [];
  });
  expectScoresFit(scores, { overCells });
}

/** Compares one species' totals per step and last maps with a reference's `expected` block. */
export function expectRunsAgree(totals, lastMaps, expected) {
  expectMeansAgree(totals, expected.total_mean, expected.total_se, { overCells: false });
  if (expected.final_mean) {
    expectMeansAgree(lastMaps, expected.final_mean, expected.final_se, { overCells: true });
  }
}
