import fc from "fast-check";

/** Dense matrices of small whole numbers, mostly zeros, whose arithmetic is exact. */
export const denseOf = (rows, cols) => {
  const value = fc.oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }));
  const line = fc.array(value, { minLength: cols, maxLength: cols });
  return fc.array(line, { minLength: rows, maxLength: rows });
};
export const anySize = fc.integer({ min: 1, max: 7 });
export const anyDense = fc.tuple(anySize, anySize).chain(([rows, cols]) => denseOf(rows, cols));
