import { createGrid } from "@vagile/core";
import { checkSameGrid, checkSameNoData, checkValues } from "@vagile/core/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { refusal } from "./refusal.js";

const utm = { lonLat: false, epsg: 32633 };
const map = (key, changes = {}) => ({
  key,
  file: `${key}.tif`,
  grid: createGrid({ width: 3, height: 2, cellSize: 10, top: 20, crs: utm, ...changes }),
});
const layer = (key, values, changes) => ({
  ...map(key, changes),
  values: Float64Array.from(values),
});

describe("checkSameGrid", () => {
  it.each([
    [{ width: 4 }, "size", "2 rows × 4 columns", "2 rows × 3 columns", "Resample"],
    [{ cellSize: 20 }, "cell size", "cells of 20 × 20", "cells of 10 × 10", "Resample"],
    [{ left: 5 }, "extent", "x 5 to 35, y 0 to 20", "x 0 to 30, y 0 to 20", "Resample"],
    [{ crs: { lonLat: true, epsg: 4326 } }, "CRS", "EPSG:4326", "EPSG:32633", "Project"],
    [{ crs: undefined }, "CRS", "no CRS", "EPSG:32633", "Assign"],
  ])("names the difference for %j", (changes, what, found, wanted, remedy) => {
    const error = refusal(() => checkSameGrid(map("capacity"), map("initial", changes)));
    expect(error).toMatchObject({ key: "initial", file: "initial.tif" });
    expect(error.message).toContain(
      `The maps differ in ${what}: initial (initial.tif) has ${found}, ` +
        `but capacity (capacity.tif) has ${wanted}. ${remedy}`,
    );
  });

  it("allows for rounded coordinates, but not for an error that adds up across the map", () => {
    const compare = (width) => () =>
      checkSameGrid(map("a", { width }), map("b", { width, left: 1e-4, cellWidth: 10.0001 }));
    expect(compare(3)).not.toThrow();
    expect(compare(10_000)).toThrow("cell size");
  });

  it("compares custom systems by their parameters, not their names", () => {
    const custom = (name, meridian) => {
      const directory = [1, 1, 0, 2, 1026, 34737, name.length, 0, 3088, 34736, 1, 0];
      const geoKeys = { directory, doubles: [meridian], ascii: name };
      return map("map", { crs: { lonLat: false, geoKeys } });
    };
    expect(() => checkSameGrid(custom("Mine|", 15), custom("Yours|", 15))).not.toThrow();
    expect(() => checkSameGrid(custom("Mine|", 15), custom("Yours|", 16))).toThrow(
      "a custom projected CRS (Yours)",
    );
  });
});

describe("checkSameNoData", () => {
  it("says which map lacks each cell", () => {
    const [a, b] = [layer("a", [NaN, 1, 1, 1, 1, NaN]), layer("b", [1, 1, 1, 1, NaN, NaN])];
    expect(refusal(() => checkSameNoData(a, b)).message).toContain(
      "at 2 cells: row 0, column 0 (x 5, y 15) has no data in a (a.tif); " +
        "row 1, column 1 (x 15, y 5) has no data in b (b.tif).",
    );
  });

  it("finds exactly the cells that differ", () => {
    const values = fc.array(fc.constantFrom(0, 1, NaN), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(values, values, (a, b) => {
        const cells = [...a.keys()].filter((i) => Number.isNaN(a[i]) !== Number.isNaN(b[i]));
        const check = () => checkSameNoData(layer("a", a), layer("b", b));
        if (cells.length === 0) expect(check).not.toThrow();
        else expect(refusal(check).cells).toEqual(cells);
      }),
    );
  });
});

describe("checkValues", () => {
  const rule = { holds: (value) => value >= 0, must: "0 or more", remedy: "Set them to 0." };

  it("passes no-data", () => {
    expect(() => checkValues(layer("k", [0, NaN, 1, 2, 3, 4]), rule)).not.toThrow();
  });

  it("names the band, the file, the value, the cell and the remedy", () => {
    const error = refusal(() => checkValues({ ...layer("k", [0, 0, 0, 0, -2, 0]), band: 1 }, rule));
    expect(error).toMatchObject({ key: "k", file: "k.tif", cells: [4] });
    expect(error.message).toBe(
      "band 2 of k (k.tif) must be 0 or more, but is not in 1 cell: " +
        "-2 at row 1, column 1 (x 15, y 5). Set them to 0.",
    );
  });

  it("counts every bad cell but lists few", () => {
    const bad = layer("k", new Array(3000).fill(-1), { height: 1000 });
    const { message, cells } = refusal(() => checkValues(bad, rule));
    expect(message).toMatch(/in 3000 cells: ([^;]+; ){3}…/);
    expect(cells).toHaveLength(1000);
  });

  it.each([-0.1, -0.3, -2.7, -16777215])("shows the 32-bit value %d as it was typed", (value) => {
    const single = { ...map("k"), values: Float32Array.of(value, 0, 0, 0, 0, 0) };
    expect(refusal(() => checkValues(single, rule)).message).toContain(`: ${value} at`);
  });
});
