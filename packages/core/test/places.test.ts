import { cellCenter, createGrid } from "@vagile/core";
import { cellOfPlace, findCell, placeKey, spansGlobe, validate } from "@vagile/core/internal";
import { expect, it } from "vitest";
import { refusal } from "./refusal.js";

const projected = createGrid({ width: 4, height: 3, left: 5000, top: 9000, cellSize: 100 });
const globe = createGrid({
  width: 36,
  height: 18,
  left: 0,
  top: 90,
  cellSize: 10,
  crs: { lonLat: true },
});

it("finds each cell by its centre, and by its row and column", () => {
  for (let cell = 0; cell < 12; cell++) {
    expect(cellOfPlace(projected, cellCenter(projected, cell), "origin")).toBe(cell);
    expect(findCell(projected, { row: Math.floor(cell / 4), col: cell % 4 })).toBe(cell);
  }
});

it.each([
  [projected, { row: 0, col: 4 }, "rows run from 0 to 2 and columns from 0 to 3"],
  [projected, { row: -1, col: 0 }, "row -1, column 0 is outside"],
  [projected, { x: 8900, y: 5100 }, "x and y swapped"],
  [projected, { x: 12, y: 48 }, "looks like degrees"],
  [globe, { x: 5000, y: 9000 }, "looks projected"],
  [globe, { x: -100, y: 40 }, "counts that longitude as 260"],
])("explains a place off the map (%#)", (grid, place, message) => {
  const error = refusal(() => cellOfPlace(grid, place, "origin"));
  expect(error.key).toBe("origin");
  expect(error.message).toContain(message);
});

it("takes a place in one form only", () => {
  expect(validate(placeKey(), { row: 1, col: 2 })).toEqual({ row: 1, col: 2 });
  for (const place of [{ x: 1 }, { row: 0.5, col: 1 }, { x: 1, y: 2, row: 0, col: 0 }]) {
    refusal(() => validate(placeKey(), place));
  }
});

it("knows when a grid circles the globe", () => {
  expect(spansGlobe(globe)).toBe(true);
  expect(spansGlobe({ ...globe, width: 35 })).toBe(false);
  expect(spansGlobe({ ...globe, crs: undefined })).toBe(false);
});
