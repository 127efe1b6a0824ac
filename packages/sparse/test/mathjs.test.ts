import { fromDense, fromMathjs, toDense, toMathjs } from "@vagile/sparse";
import fc from "fast-check";
import * as math from "mathjs";
import { expect, it } from "vitest";
import { refusal } from "../../core/test/refusal.js";
import { anyDense } from "./matrices.js";

it("converts to and from mathjs", () => {
  fc.assert(
    fc.property(anyDense, (dense) => {
      const converted = toMathjs(fromDense(dense), math);
      expect(converted.storage()).toBe("sparse");
      expect(converted.toArray()).toEqual(dense);
      expect(fromMathjs(math.sparse(dense))).toEqual(fromDense(dense));
      expect(fromMathjs(math.matrix(dense))).toEqual(fromDense(dense));
      // A product from mathjs leaves each column's rows unsorted.
      const square = math.multiply(converted, math.transpose(converted));
      expect(toDense(fromMathjs(square))).toEqual(square.toArray());
    }),
  );
});

it.each([
  ["use fromDense", () => fromMathjs([[1]])],
  ["two dimensions", () => fromMathjs(math.matrix([1, 2]))],
  ["finite number", () => fromMathjs(math.sparse([[math.complex(1, 2)]]))],
  ["math must be mathjs", () => toMathjs(fromDense([[1]]))],
])("says: %s", (message, call) => {
  expect(refusal(call).message).toContain(message);
});
