import { join } from "node:path";
import { createRaster } from "@vagile/core";
import { generateLandscape } from "@vagile/landscapes";
import { readRaster, writeRaster } from "@vagile/raster-io/node";
import { expect, it } from "vitest";
import { workspace } from "./support.js";

const scenario = (keys) => workspace({ "s.json": JSON.stringify({ model: "landscape", ...keys }) });

it("runs its example", async () => {
  const { vagile, cwd } = workspace();
  expect((await vagile("init landscape here")).code).toBe(0);
  expect((await vagile("run here/scenario.yaml --out out")).code).toBe(0);
  const { grid, bands, bandNames } = await readRaster(join(cwd, "out/landscape.tif"));
  expect(grid).toMatchObject({ left: 4e5, top: 56e5, cellWidth: 1000, crs: { epsg: 32633 } });
  expect(bandNames).toEqual(["vole", "mouse"]);
  expect(bands[1].reduce((sum, K) => sum + Math.log(K), 0) / 1e4).toBeCloseTo(3, 9);
});

it("fills a template as the library does", async () => {
  const keys = { range: 20, seed: 4, distribution: { name: "gamma", shape: 2 } };
  const { vagile, cwd } = scenario({ grid: "t.tif", ...keys });
  const grid = createRaster({ width: 3, height: 2, cellSize: 10 }, [1, null, 1, 1, 1, 1]);
  await writeRaster(join(cwd, "t.tif"), grid);
  expect((await vagile("run s.json --out out")).code).toBe(0);
  const { bands } = await readRaster(join(cwd, "out/landscape.tif"));
  expect(bands).toEqual((await generateLandscape({ grid, ...keys })).bands);
});

it.each([
  [{ layers: 3, correlation: -0.9 }, /not positive definite/],
  [{ distribution: { name: "lognormal", sd: 1 } }, /unknown key "distribution.sd"/],
  [{ grid: { width: 5, height: 5, epsg: 4647 } }, /grid.lonLat/],
])("refuses %j", async (keys, message) => {
  const { vagile } = scenario({ grid: { width: 5, height: 5 }, range: 2, ...keys });
  const { code, stdout, stderr } = await vagile("run s.json --out out");
  expect(code).toBe(2);
  expect(stdout + stderr).toMatch(message);
});
