// Writes a GeoTIFF past 4 GB and reads it back, with GDAL too if it is installed: node bench/large-file.mjs
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomFillSync } from "node:crypto";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createGrid } from "../packages/core/dist/index.js";
import { createRasterFile, openRasterFile } from "../packages/raster-io/dist/node/index.js";

const [side, bands] = [2500, 90];
const grid = createGrid({ width: side, height: side });
// Random bits do not compress. Clearing one bit of the exponent keeps them finite.
const values = randomFillSync(new Float64Array(side * side));
new Uint32Array(values.buffer).forEach((word, at, words) => (words[at] = word & ~(1 << 30)));

const folder = mkdtempSync(join(tmpdir(), "vagile-bench-"));
const path = join(folder, "large.tif");
try {
  const writer = await createRasterFile(path, { grid, dataType: "float64" });
  for (let band = 1; band <= bands; band++) await writer.write(values.fill(band, 0, 1));
  await writer.close();
  const { size } = statSync(path);
  assert.ok(size > 2 ** 32);
  assert.deepEqual(await (await openRasterFile(path)).readBand(bands - 1), values);
  const gdal = spawnSync("gdallocationinfo", ["-valonly", "-b", `${bands}`, path, "0", "0"]);
  if (!gdal.error) assert.equal(Number(gdal.stdout), bands);
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `${(size / 1e9).toFixed(2)} GB written and read back in ${Math.round(process.uptime())} s and ${megabytes} MB`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
