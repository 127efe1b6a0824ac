import { fromEntries } from "@vagile/sparse";
import { expect } from "vitest";

export function uniforms(seed) {
  let state = seed >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** I − Q of a walk among holes, with everything that steers the solver's choices. */
export function walk({ width, height, seed = 1, holes = 0.2, reach = 1, death = 0.01, ...traits }) {
  const random = uniforms(seed);
  const cells = Int32Array.from({ length: width * height }, (_, cell) => cell).filter(
    (cell) => cell === 0 || random() >= holes,
  );
  const stateAt = new Map([...cells].map((cell, state) => [cell, state]));
  const cost = [...cells].map(() => 10 ** (6 * random()));
  const rowSums = Float64Array.from(cells, () => (traits.deadEnds && random() < 0.1 ? 1 : death));
  const entries = { rowIndices: [], colIndices: [], values: [] };
  cells.forEach((cell, from) => {
    const moves = [];
    for (let down = -reach; down <= reach; down++) {
      for (let across = -reach; across <= reach; across++) {
        const col = (cell % width) + across;
        if (!traits.wraps && (col < 0 || col >= width)) continue;
        const to = stateAt.get(
          (Math.floor(cell / width) + down) * width + ((col + 3 * width) % width),
        );
        if (to === undefined || to === from || (traits.oneWay && random() < 0.3)) continue;
        moves.push([to, 1 / (cost[from] + cost[to])]);
      }
    }
    const total = moves.reduce((sum, [, weight]) => sum + weight, 0);
    const row = moves.map(([to, weight]) => [to, (-(1 - rowSums[from]) * weight) / total]);
    for (const [to, value] of [...row, [from, moves.length ? 1 : rowSums[from]]]) {
      entries.rowIndices.push(from);
      entries.colIndices.push(to);
      entries.values.push(value);
    }
  });
  const matrix = fromEntries({ rows: cells.length, cols: cells.length, ...entries });
  return { matrix, rowSums, grid: { width, height, cells } };
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  const largest = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const worst = expected.reduce(
    (most, value, at) => Math.max(most, Math.abs(value - actual[at])),
    0,
  );
  expect(actual.length).toBe(expected.length);
  expect(worst).toBeLessThanOrEqual(tolerance * largest);
}
