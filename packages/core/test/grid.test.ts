import { cellAt, cellCenter, cellDistance, createGrid, createRaster } from "@vagile/core";
import { EARTH_RADIUS, haversine, onlyBand, toSource } from "@vagile/core/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { refusal } from "./refusal.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const side = fc.integer({ min: 1, max: 500 });
const grids = fc
  .record({
    width: side,
    height: side,
    left: between(-1e7, 1e7),
    top: between(-1e7, 1e7),
    cellWidth: between(0.01, 1e4),
    cellHeight: between(0.01, 1e4),
  })
  .map(createGrid);
const cellOf = (grid, index) => index % (grid.width * grid.height);

describe("createGrid", () => {
  it("puts the lower left corner at 0, 0 by default", () => {
    const expected = { width: 3, height: 2, left: 0, top: 20, cellWidth: 10, cellHeight: 10 };
    expect(createGrid({ width: 3, height: 2, cellSize: 10 })).toEqual(expected);
  });

  it("keeps a grid as it is", () => {
    fc.assert(
      fc.property(grids, (grid) => {
        const full = { ...grid, crs: { lonLat: false, epsg: 3035 }, georeferenced: false };
        expect(createGrid(full)).toEqual(full);
      }),
    );
  });

  it.each([
    ["width", 0, "a whole number above 0, got 0"],
    ["height", 1.5, "a whole number above 0, got 1.5"],
    ["cellHeight", -1, "a number above 0, got -1"],
    ["cellSize", 0, "a number above 0, got 0"],
    ["left", NaN, "a finite number, got NaN"],
  ])("refuses a bad %s", (key, value, rule) => {
    expect(refusal(() => createGrid({ width: 2, height: 2, [key]: value }))).toMatchObject({
      key,
      message: `A grid's ${key} must be ${rule}.`,
    });
  });

  it("refuses a misspelt option, which would leave cells of 1 × 1", () => {
    const { key, message } = refusal(() => createGrid({ width: 2, height: 2, cellsize: 30 }));
    expect(key).toBe("cellsize");
    expect(message).toContain('Did you mean "cellSize"?');
  });
});

describe("cellAt", () => {
  const grid = createGrid({ width: 3, height: 2, cellSize: 10 });

  it.each([
    [0, 20, 0],
    [10, 15, 1],
    [5, 10, 3],
    [30, 0, 5],
    [-0.01, 5, undefined],
    [30.01, 5, undefined],
    [5, 20.01, undefined],
    [5, -0.01, undefined],
    [NaN, 5, undefined],
    [Infinity, 5, undefined],
  ])("puts %d, %d in cell %s", (x, y, cell) => {
    expect(cellAt(grid, x, y)).toBe(cell);
  });

  it("finds every cell from its centre", () => {
    fc.assert(
      fc.property(grids, fc.nat(), (grid, index) => {
        const { x, y } = cellCenter(grid, cellOf(grid, index));
        expect(cellAt(grid, x, y)).toBe(cellOf(grid, index));
      }),
    );
  });

  it.each([0, 5_400_000])("gives a line to the next cell despite rounding, from %d", (origin) => {
    const fine = createGrid({ width: 50, height: 50, cellSize: 0.1, left: origin, top: origin });
    for (let line = 0; line <= 50; line++) {
      expect(cellAt(fine, origin + line / 10, origin - line / 10)).toBe(Math.min(line, 49) * 51);
    }
  });
});

describe("distances", () => {
  it("are those between the centres on a plane", () => {
    fc.assert(
      fc.property(grids, fc.nat(), fc.nat(), (grid, i, j) => {
        const [from, to] = [cellOf(grid, i), cellOf(grid, j)];
        const [a, b] = [cellCenter(grid, from), cellCenter(grid, to)];
        expect(cellDistance(grid, from, to)).toBeCloseTo(Math.hypot(a.x - b.x, a.y - b.y), 6);
      }),
    );
  });

  it.each([
    [0, 0, 1, 0, 1],
    [179.5, 0, -179.5, 0, 1],
    [20, 0, 77, 90, 90],
    [0, 60, 180, 60, 60],
    [0, 0, 180, 0, 180],
  ])("from %d, %d to %d, %d span %d degrees of arc", (lon1, lat1, lon2, lat2, arc) => {
    expect(haversine(lon1, lat1, lon2, lat2)).toBeCloseTo((EARTH_RADIUS * Math.PI * arc) / 180, 5);
  });

  it("follow the angle between the centres on a lon/lat grid", () => {
    const crs = { lonLat: true };
    const world = createGrid({
      width: 36,
      height: 36,
      left: -180,
      top: 90,
      cellWidth: 10,
      cellHeight: 5,
      crs,
    });
    const direction = (cell) => {
      const [lon, lat] = Object.values(cellCenter(world, cell)).map((d) => (d * Math.PI) / 180);
      return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
    };
    fc.assert(
      fc.property(fc.nat(1295), fc.nat(1295), (from, to) => {
        const cosine = direction(from).reduce((sum, x, axis) => sum + x * direction(to)[axis], 0);
        expect(Math.cos(cellDistance(world, from, to) / EARTH_RADIUS)).toBeCloseTo(cosine, 12);
      }),
    );
  });
});

describe("rasters", () => {
  const size = { width: 2, height: 2 };

  it("take lists, constants and rules", () => {
    const { bands } = createRaster(size, [1, null, NaN, 4], 7, (row, col) => (col ? row : null));
    expect(bands.map((band) => [...band])).toEqual([
      [1, NaN, NaN, 4],
      [7, 7, 7, 7],
      [NaN, 0, NaN, 1],
    ]);
  });

  it("refuse a list of the wrong length", () => {
    expect(refusal(() => createRaster(size, [1, 2])).message).toContain("needs 4 values, got 2");
  });

  it("are read band by band", async () => {
    const source = toSource("capacity", createRaster(size, 1, 2));
    expect(source.bandCount).toBe(2);
    expect([...(await source.readBand(1))]).toEqual([2, 2, 2, 2]);
    expect(toSource("capacity", source)).toBe(source);
  });

  it.each([
    ["k.tif", 'capacity must be a raster, got "k.tif"'],
    [createRaster(size), "capacity needs at least one band"],
    [{ ...createRaster(size, 1, 2), file: "k.tif" }, "capacity (k.tif) has 2 bands"],
  ])("are refused where one band is needed (%#)", (map, message) => {
    expect(refusal(() => onlyBand("capacity", map)).message).toContain(message);
  });
});
