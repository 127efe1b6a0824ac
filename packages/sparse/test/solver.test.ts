import { factorize, fromDense, fromEntries, toDense } from "@vagile/sparse";
import fc from "fast-check";
import * as math from "mathjs";
import { describe, expect, test } from "vitest";
import { expectClose, uniforms, walk } from "./walks.js";

async function expectAgreesWithDense(matrix, options) {
  const factors = await factorize(matrix, options);
  const dense = toDense(matrix).map((row) => [...row]);
  const inverse = math.inv(dense);
  const b = dense.map((_, row) => Math.sin(row + 1));
  expectClose(await factors.solve(b), math.lusolve(dense, b).flat());
  expectClose(await factors.solveTransposed(b), math.multiply(b, inverse));
  expectClose(await factors.inverseDiagonal(), math.diag(inverse));
  const atEntries = inverse.flatMap((row, at) =>
    [...matrix.colIndices.subarray(matrix.rowStarts[at], matrix.rowStarts[at + 1])].map(
      (col) => row[col],
    ),
  );
  expectClose((await factors.inverseAtEntries()).values, atEntries);
  return factors.method;
}

describe("against mathjs's dense algebra", () => {
  const side = fc.integer({ min: 1, max: 9 });
  const flags = { wraps: fc.boolean(), oneWay: fc.boolean(), deadEnds: fc.boolean() };
  const reach = fc.integer({ min: 1, max: 2 });
  const walks = fc.record({ width: side, height: side, seed: fc.nat(), reach, ...flags });

  test("walks, with and without their grid and row sums", () =>
    fc.assert(
      fc.asyncProperty(walks, fc.boolean(), fc.boolean(), async (traits, onGrid, withSums) => {
        const { matrix, grid, rowSums } = walk(traits);
        const options = { ...(onGrid && { grid }), ...(withSums && { rowSums }) };
        const method = await expectAgreesWithDense(matrix, options);
        if (!traits.oneWay) expect(method).toBe("cholesky");
      }),
      { numRuns: 80 },
    ));

  test("diagonally dominant matrices of any signs", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 30 }),
        fc.nat(),
        fc.boolean(),
        async (n, seed, symmetric) => {
          const random = uniforms(seed);
          const dense = Array.from({ length: n }, () =>
            Array.from({ length: n }, () => (random() < 0.2 ? 2 * random() - 1 : 0)),
          );
          dense.forEach((row, at) => {
            if (symmetric) for (let col = 0; col < at; col++) row[col] = dense[col][at];
            row[at] = random() < 0.9 ? n : -n;
          });
          await expectAgreesWithDense(fromDense(dense), {});
        },
      ),
      { numRuns: 60 },
    ));
});

describe.each([false, true])("fronts of many blocks, one-way %s", (oneWay) => {
  const { matrix, grid, rowSums } = walk({
    width: 150,
    height: 140,
    reach: 2,
    holes: 0.05,
    oneWay,
  });

  test("the inverse's diagonal is that of single solves, the same on any threads", async () => {
    const results = [];
    for (const threads of [1, 3]) {
      const factors = await factorize(matrix, { grid, rowSums, threads });
      const diagonal = await factors.inverseDiagonal();
      for (const state of [0, 9970, 10_041, matrix.rows - 1]) {
        const column = await factors.solve(rowSums.map((_, at) => Number(at === state)));
        expect(diagonal[state] / column[state]).toBeCloseTo(1, 11);
      }
      results.push(Buffer.from(diagonal.slice().buffer));
    }
    expect(results[0].equals(results[1])).toBe(true);
  });

  test("cancelling stops it", async () => {
    const stop = new AbortController();
    const onProgress = ({ done }) => done > 0 && stop.abort(new Error("stopped"));
    const options = { grid, signal: stop.signal, onProgress, threads: 2 };
    await expect(factorize(matrix, options)).rejects.toThrow("stopped");
  });
});

test.each([false, true])(
  "row sums keep the digits of a stiff system, one-way %s",
  async (oneWay) => {
    const { matrix, grid, rowSums } = walk({ width: 40, height: 30, death: 1e-14, oneWay });
    const factors = await factorize(matrix, { grid, rowSums });
    expectClose(
      await factors.solve(rowSums),
      rowSums.map(() => 1),
      1e-12,
    );
  },
);

test("an empty system has an empty solution", async () => {
  const empty = fromEntries({ rows: 0, cols: 0, rowIndices: [], colIndices: [], values: [] });
  expect(await (await factorize(empty)).solve([])).toHaveLength(0);
});

describe("refusals", () => {
  const pair = (a, b, c, d) =>
    fromDense([
      [a, b],
      [c, d],
    ]);

  test.each([
    [fromDense([[1, 2]]), {}, /square.*1 rows and 2 columns/],
    [pair(1, -1, -1, 1), {}, /no usable pivot in row \d/],
    [pair(0, 1, 1, 0), {}, /row exchanges/],
    [pair(1, 2, 2, 1), { method: "cholesky" }, /Leave method out/],
    [pair(2, -1, -1, 2), { method: "qr" }, /auto, cholesky or lu, got "qr"/],
    [pair(2, -1, -1, 2), { rowsums: [] }, /rowSums/],
    [pair(2, -1, -1, 2), { rowSums: Float64Array.of(1, 2) }, /rowSums\[1\] is 2.*sums to 1/],
    [pair(2, 1, 1, 2), { rowSums: Float64Array.of(3, 3) }, /no positive entry/],
    [pair(2, 1, 1, 2), { grid: { width: 1, height: 1, cells: Int32Array.of(0, 1) } }, /grid needs/],
  ])("%#", (matrix, options, message) =>
    expect(factorize(matrix, options)).rejects.toThrow(message),
  );

  test("a bad right-hand side", async () => {
    const factors = await factorize(pair(2, 1, 1, 2));
    await expect(factors.solve([1])).rejects.toThrow(/must have 2 values/);
    await expect(factors.solve([1, NaN])).rejects.toThrow(/b\[1\] must be a finite number/);
  });

  test("a solution that does not satisfy the matrix is never returned", async () => {
    const matrix = pair(2, 1, 1, 2);
    const factors = await factorize(matrix);
    matrix.values[1] = 5;
    await expect(factors.solve([1, 1])).rejects.toThrow(/fails its check/);
  });
});
