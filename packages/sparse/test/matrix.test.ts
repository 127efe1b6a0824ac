import {
  checkMatrix,
  fromDense,
  fromEntries,
  multiply,
  multiplyMatrices,
  multiplyTransposed,
  slice,
  toDense,
  transpose,
} from "@vagile/sparse";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { refusal } from "../../core/test/refusal.js";
import { anyDense, anySize, denseOf } from "./matrices.js";

const flip = (dense) => dense[0].map((_, col) => dense.map((line) => line[col]));
const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const small = fromDense([
  [1, 0, 2],
  [0, 3, 0],
]);
const entries = { rows: 2, cols: 2, rowIndices: [0], colIndices: [1], values: [1] };

describe("against dense arithmetic", () => {
  it("sums repeated entries and keeps their zeros", () => {
    const entry = fc.tuple(fc.nat(3), fc.nat(4), fc.integer({ min: -2, max: 2 }));
    fc.assert(
      fc.property(fc.array(entry, { maxLength: 40, size: "max" }), (list) => {
        const [rowIndices, colIndices, values] = [0, 1, 2].map((k) => list.map((one) => one[k]));
        const matrix = fromEntries({ rows: 4, cols: 5, rowIndices, colIndices, values });
        const dense = Array.from({ length: 4 }, () => Array(5).fill(0));
        for (const [row, col, value] of list) dense[row][col] += value;
        expect(toDense(matrix)).toEqual(dense);
        expect(matrix.values.length).toBe(new Set(list.map(([row, col]) => row * 5 + col)).size);
      }),
    );
  });

  it("multiplies vectors and matrices, and transposes", () => {
    const pairs = fc
      .tuple(anySize, anySize, anySize)
      .chain(([m, k, n]) => fc.tuple(denseOf(m, k), denseOf(k, n)));
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const product = a.map((line) => flip(b).map((column) => dot(line, column)));
        const out = new Float64Array(b[0].length).fill(7);
        expect(toDense(multiplyMatrices(fromDense(a), fromDense(b)))).toEqual(product);
        expect([...multiply(fromDense(a), flip(b)[0])]).toEqual(flip(product)[0]);
        expect(multiplyTransposed(fromDense(b), a[0], out)).toBe(out);
        expect([...out]).toEqual(product[0]);
        expect(toDense(transpose(fromDense(a)))).toEqual(flip(a));
      }),
    );
  });

  it("slices in any order, with repeats", () => {
    fc.assert(
      fc.property(anyDense, fc.array(fc.nat()), (dense, picks) => {
        const rows = picks.map((pick) => pick % dense.length);
        const cols = picks.map((pick) => pick % dense[0].length);
        const matrix = fromDense(dense);
        const narrow = dense.map((line) => cols.map((col) => line[col]));
        expect(toDense(slice(matrix, { rows }))).toEqual(rows.map((row) => dense[row]));
        expect(toDense(slice(matrix, { cols }))).toEqual(narrow);
        expect(toDense(slice(matrix, { rows, cols }))).toEqual(rows.map((row) => narrow[row]));
      }),
    );
  });
});

describe("bad input", () => {
  it.each([
    [{ rows: 1.5 }, "P.rows must be a whole number"],
    [{ values: [1, 2, 3] }, "P.values must be of type Float64Array"],
    [{ rows: 3 }, "rows + 1 = 4"],
    [{ values: Float64Array.of(1) }, "3 colIndices but 1 values"],
    [{ rowStarts: Int32Array.of(1, 2, 3) }, "must run from 0 to 3"],
    [{ rowStarts: Int32Array.of(0, 9, 3) }, "rowStarts[1] must be from 0 to 3, got 9"],
    [{ colIndices: Int32Array.of(2, 2, 1) }, "must rise"],
    [{ colIndices: Int32Array.of(0, 3, 1) }, "has 3 columns"],
    [{ values: Float64Array.of(1, 2, NaN) }, "row 1, column 1 must be a finite number, got NaN"],
  ])("refuses a matrix with %o", (change, message) => {
    expect(refusal(() => checkMatrix({ ...small, ...change }, "P")).message).toContain(message);
  });

  const vector = new Float64Array(4);
  it.each([
    ["must be a sparse matrix", () => transpose([[1]])],
    ["row 1 has length 1", () => fromDense([[1, 2], [3]])],
    ['got "2"', () => fromDense([[1, "2"]])],
    ["row 0 must be a list", () => fromDense([1, 2])],
    [
      "rowIndices[0] must be a whole number below 2",
      () => fromEntries({ ...entries, rowIndices: [2] }),
    ],
    ["of one length", () => fromEntries({ ...entries, values: [] })],
    ["got Infinity", () => fromEntries({ ...entries, values: [Infinity] })],
    ['unknown key "columns"', () => slice(small, { columns: [0] })],
    ["cols[0]", () => slice(small, { cols: [-1] })],
    ["x must hold 3", () => multiply(small, [1, 2])],
    ["out must hold 2", () => multiply(small, [1, 2, 3], vector)],
    ["overlaps", () => multiply(small, vector.subarray(0, 3), vector.subarray(2))],
    ["3 columns, got 2 rows", () => multiplyMatrices(small, small)],
  ])("says: %s", (message, call) => {
    expect(refusal(call).message).toContain(message);
  });
});
