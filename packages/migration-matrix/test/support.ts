import { createRaster } from "@vagile/core";
import { expect } from "vitest";

export const sum = (values) => values.reduce((total, value) => total + (value || 0), 0);

export const rowSums = ({ rows, rowStarts, values }) =>
  Array.from({ length: rows }, (_, row) =>
    sum(values.subarray(rowStarts[row], rowStarts[row + 1])),
  );

/** The entries as [source cell, destination cell, value], sorted. */
export function entriesOf({ from, to, rowStarts, colIndices, values }) {
  const entries = [];
  from.forEach((cell, row) => {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++)
      entries.push([cell, to[colIndices[at]], values[at]]);
  });
  return entries.sort(byCells);
}

export const byCells = (a, b) => a[0] - b[0] || a[1] - b[1];

/** Agreement to a relative 1e-11. Null stands for no-data. */
export function expectClose(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const differing = Array.from(expected, (want, at) => ({
    at,
    want: want ?? NaN,
    got: actual[at],
  })).filter(
    ({ want, got }) => !Object.is(want, got) && !(Math.abs(got - want) <= 1e-11 * Math.abs(want)),
  );
  expect(differing.slice(0, 3)).toEqual([]);
}

export const square = (side, values = 1) => createRaster({ width: side, height: side }, values);
export const gaussian = (sigma) => ({ name: "gaussian", sigma });
