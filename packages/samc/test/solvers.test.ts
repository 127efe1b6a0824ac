import { createRaster } from "@vagile/core";
import { createChain, dispersal, mortality, pairwise, survival } from "@vagile/samc";
import { expect, test } from "vitest";
import { isIterationBetter } from "../dist/solver-costs.js";

const grid = { width: 70, height: 60 };
const corridors = createRaster(grid, (row, col) => {
  if ((row * 7 + col * 13) % 29 === 0) return null;
  return row % 11 === 0 || col % 17 === 3 ? 1 : 1e6 / (1 + ((row * col) % 5));
});

test.each([
  ["a symmetric walk", {}],
  ["an asymmetric walk", { transition: (a, b) => 1 / (a + 3 * b) }],
  ["a correlated walk", { kappa: 1, directions: 4 }],
])("both solvers agree on %s along thin corridors", async (_, options) => {
  const [direct, iterative] = await Promise.all(
    ["direct", "iterative"].map(async (solver) => {
      const chain = await createChain({
        resistance: corridors,
        absorption: 1e-7,
        solver,
        ...options,
      });
      const pairs = await pairwise(chain, { metric: "dispersal", origins: [5], dests: [9, 700] });
      return [
        await survival(chain),
        await mortality(chain, { origin: 100 }),
        await dispersal(chain, { dest: 2000 }),
        pairs.map(({ result }) => result),
      ];
    }),
  );
  direct.forEach((values, metric) => {
    const errors = values.map((value, at) => Math.abs(value - iterative[metric][at]));
    expect(Math.max(...errors)).toBeLessThan(1e-8 * Math.max(...values));
  });
});

test("auto factors small maps and iterates on large ones", () => {
  const iterates = (states) => isIterationBetter({ states, nodes: states, isSymmetric: true });
  expect([1, 1e4, 1e6, 25e6].map(iterates)).toEqual([false, false, false, true]);
});
