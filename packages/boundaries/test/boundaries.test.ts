import { register } from "@vagile/boundaries";
import { tabulateBoundary } from "@vagile/boundaries/internal";
import { createGrid, createRegistry, InputError, resolvePlugin } from "@vagile/core";
import fc from "fast-check";
import { expect, it } from "vitest";

const registry = createRegistry();
register(registry);
const tabulate = (choice, reach = { rows: 1, cols: 2 }, size = { width: 3, height: 2 }) =>
  tabulateBoundary(resolvePlugin("boundary", choice, registry), createGrid(size), reach, "edge");

it("marks each index off the map with its side", () => {
  const table = tabulate("absorbing");
  expect([...table.rows]).toEqual([~0, 0, 1, ~1]);
  expect([...table.cols]).toEqual([~2, ~2, 0, 1, 2, ~3, ~3]);
  expect(table.redirects).toBe(false);
  expect(structuredClone(table)).toEqual(table);
});

it.each([
  ["absorbing", [1, 1, 1, 1, 1]],
  ["reprising", [0, 0, 0, 0, 0]],
  ["reflecting", [0, 0, 0, 0, 0]],
  ["torus", [0, 0, 0, 0, 0]],
  [{ name: "torus", noData: "absorbing" }, [0, 0, 0, 0, 1]],
  [(where) => (where === "west" ? 0.25 : 0), [0, 0, 0.25, 0, 0]],
])("tabulates the losses of %j", (choice, loss) => {
  expect([...tabulate(choice).loss]).toEqual(loss);
});

it("wraps a torus, however many times a move goes round", () => {
  const small = fc.integer({ min: 1, max: 20 });
  fc.assert(
    fc.property(small, small, small, small, (width, height, rows, cols) => {
      const table = tabulate("torus", { rows, cols }, { width, height });
      const wrapped = (size, reach) =>
        Array.from({ length: size + 2 * reach }, (_, i) => (i - reach + 20 * size) % size);
      expect([...table.rows]).toEqual(wrapped(height, rows));
      expect([...table.cols]).toEqual(wrapped(width, cols));
      expect(table.redirects).toBe(true);
    }),
  );
});

it("lets a plugin redirect one axis only", () => {
  const table = tabulate({
    redirect: (_, __, axis) => (axis === "col" ? 1 : undefined),
    loss: () => 1,
  });
  expect([...table.rows]).toEqual([~0, 0, 1, ~1]);
  expect([...table.cols]).toEqual([1, 1, 0, 1, 2, 1, 1]);
  expect(table.redirects).toBe(true);
});

it.each([0.5, -1, 2, NaN, "0", null])("refuses the index %j", (index) => {
  const run = () => tabulate({ redirect: () => index, loss: () => 0 });
  expect(run).toThrow(InputError);
  expect(run).toThrow(/edge: redirect\(-1, 2, "row"\) gave .* from 0 to 1/);
});

it.each([-0.1, 1.1, NaN, true, undefined])("refuses the loss %j", (share) => {
  expect(() => tabulate(() => share)).toThrow(/edge: loss\("north"\) gave/);
});

it("names the call that threw", () => {
  expect(() => tabulate(() => JSON.parse("{"))).toThrow(/edge: loss\("north"\) failed/);
});
