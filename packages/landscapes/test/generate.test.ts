import { createRaster, InputError } from "@vagile/core";
import { generateLandscape } from "@vagile/landscapes";
import { expect, it } from "vitest";

const grid = { width: 12, height: 8 };
const generate = (options) => generateLandscape({ grid, range: 3, seed: 1, ...options });

it.each([3, 1e40])("keeps the mask and standardizes within it at range %d", async (range) => {
  const template = createRaster(grid, (row, col) => (col < row ? null : 5));
  const [band] = (await generate({ grid: template, range })).bands;
  expect([...band].map(Number.isNaN)).toEqual([...template.bands[0]].map(Number.isNaN));
  const values = band.filter(Number.isFinite);
  expect(values.reduce((sum, x) => sum + x)).toBeCloseTo(0, 10);
  expect(values.reduce((sum, x) => sum + x * x, 0)).toBeCloseTo(values.length - 1, 10);
});

it("repeats from the seed it reports, and keeps earlier layers when more are asked for", async () => {
  const first = await generate({ seed: undefined });
  const again = await generate({ seed: first.seed, layers: 3 });
  expect(again.bands[0]).toEqual(first.bands[0]);
  expect(again.bandNames).toEqual(["1", "2", "3"]);
  expect((await generate({ seed: first.seed, replicate: 1 })).bands).not.toEqual(first.bands);
});

it("measures lon/lat grids in metres at their middle latitude", async () => {
  const common = { range: 3000, distribution: "normal" };
  const degrees = { ...grid, top: 60.04, cellSize: 0.01, crs: { lonLat: true } };
  const metres = { ...grid, cellHeight: 1113.194908, cellWidth: 1113.194908 / 2 };
  const found = await generate({ ...common, grid: degrees });
  const planar = await generate({ ...common, grid: metres });
  expect([...found.bands[0]]).toEqual([...planar.bands[0]].map((x) => expect.closeTo(x, 6)));
  expect(found.warnings).toEqual([]);
  const { warnings } = await generate({ ...common, grid: { ...degrees, cellSize: 5 } });
  expect(warnings.join()).toMatch(/unit of range.*projected grid/);
});

it("warns of negative values unless the distribution was chosen", async () => {
  expect((await generate({})).warnings.join()).toMatch(/negative/);
  expect((await generate({ distribution: "normal" })).warnings).toEqual([]);
});

it("stops when aborted", async () => {
  const control = new AbortController();
  const onProgress = () => control.abort(new Error("enough"));
  await expect(generate({ signal: control.signal, onProgress })).rejects.toThrow("enough");
});

it.each([
  [{ layers: 3, correlation: -0.6 }, /not positive definite.*first 3 layers/],
  [{ layers: 2, correlation: 1 }, /not positive definite/],
  [
    {
      layers: 2,
      correlation: [
        [1, 0.2],
        [0.3, 1],
      ],
    },
    /symmetric/,
  ],
  [
    {
      layers: 2,
      correlation: [
        [1, 0],
        [0, 0.5],
      ],
    },
    /diagonal/,
  ],
  [{ layers: 2, correlation: [[1]] }, /2 × 2/],
  [{ correlation: 0.5 }, /only one/],
  [{ layers: ["a", "a"] }, /"a" twice/],
  [{ range: 0 }, /range must be above 0/],
  [{ grid: { width: 1e5, height: 1e5 } }, /past the budget/],
  [{ rnage: 1 }, /unknown key "rnage"/],
  [{ distribution: "lognorm" }, /"lognormal".*got "lognorm"/],
  [{ distribution: "gamma" }, /shape is missing/],
  [{ distribution: { name: "gamma", shape: 1, rate: 1, scale: 1 } }, /not both/],
  [{ distribution: ["normal", "normal"] }, /one for all/],
  [{ distribution: () => NaN }, /gave NaN/],
  [{ grid: createRaster(grid, NaN) }, /no cell with data/],
  [{ grid: { width: 1, height: 1 } }, /one valid cell/],
  [{ grid: { ...grid, cellSize: 1000, crs: { lonLat: true } } }, /past a pole/],
])("refuses bad options (%#)", async (options, message) => {
  await expect(generate(options)).rejects.toThrow(InputError);
  await expect(generate(options)).rejects.toThrow(message);
});
