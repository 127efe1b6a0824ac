import fc from "fast-check";
import { expect, it } from "vitest";
import { createFieldSampler } from "../dist/field/sampler.js";

const pause = async () => {};

/** A field is linear in its noise, so one draw per unit vector gives its covariance exactly. */
async function worstError(lattice, range) {
  const draw = await createFieldSampler({ lattice, range, standardize: false }, pause);
  let inputs = 0;
  await draw(() => (inputs++, 0), pause);
  const cells = lattice.width * lattice.height;
  const sums = new Float64Array(4 * cells * cells);
  for (let input = 0; input < inputs; input++) {
    let at = 0;
    const pair = await draw(() => (at++ === input ? 1 : 0), pause);
    const values = Float64Array.from([...pair[0], ...pair[1]]);
    for (let a = 0; a < 2 * cells; a++) {
      for (let b = 0; b <= a; b++) sums[2 * cells * a + b] += values[a] * values[b];
    }
  }
  const place = (cell) => [
    (cell % lattice.width) * lattice.cellWidth,
    Math.floor((cell % cells) / lattice.width) * lattice.cellHeight,
  ];
  let [covariance, variogram] = [0, 0];
  for (let a = 0; a < 2 * cells; a++) {
    for (let b = 0; b <= a; b++) {
      const sameField = a < cells === b < cells;
      const h = Math.hypot(place(a)[0] - place(b)[0], place(a)[1] - place(b)[1]);
      const found = sums[2 * cells * a + b];
      covariance = Math.max(covariance, Math.abs(found - (sameField ? Math.exp(-h / range) : 0)));
      if (!sameField || a === b) continue;
      const semivariance = (sums[(2 * cells + 1) * a] + sums[(2 * cells + 1) * b]) / 2 - found;
      variogram = Math.max(variogram, Math.abs(semivariance / -Math.expm1(-h / range) - 1));
    }
  }
  return { covariance, variogram };
}

it.each([
  [7, 5, 1, 1],
  [24, 2, 1, 1],
  [1, 30, 1, 1],
  [4, 9, 3, 0.2],
  [1, 1, 1, 1],
])("is exact on %i × %i cells of %d × %d", async (width, height, cellWidth, cellHeight) => {
  for (const range of [0.1, 0.3, 2, 20, 1e6]) {
    const error = await worstError({ width, height, cellWidth, cellHeight }, range);
    expect(error.covariance).toBeLessThan(1e-12);
    expect(error.variogram).toBeLessThan(1e-6);
  }
});

it("is exact on any small grid at any range", async () => {
  const side = fc.integer({ min: 1, max: 5 });
  const power = (min, max) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((x) => 10 ** (x / 10));
  const lattices = fc.record({
    width: side,
    height: side,
    cellWidth: power(-1, 1),
    cellHeight: power(-1, 1),
  });
  await fc.assert(
    fc.asyncProperty(lattices, power(-2, 9), async (lattice, range) => {
      expect((await worstError(lattice, range)).covariance).toBeLessThan(1e-12);
    }),
    { numRuns: 20 },
  );
});
