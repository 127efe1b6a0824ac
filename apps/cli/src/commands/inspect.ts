import { describeCrs, describeExtent, tidy } from "@vagile/core/internal";
import { inspectRaster } from "@vagile/raster-io";
import { openRasterFile } from "@vagile/raster-io/node";
import { printLines } from "../print.js";
import { loadRegistry, type PluginOptions } from "../registry.js";
import { alignColumns, formatNumber } from "../text-layout.js";

interface InspectOptions extends PluginOptions {
  readonly maxMegabytes?: number;
  readonly json?: boolean;
}

export async function inspect(path: string, options: InspectOptions): Promise<void> {
  const registry = await loadRegistry(options);
  const raster = await openRasterFile(path, { registry, maxMegabytes: options.maxMegabytes });
  const facts = await inspectRaster(raster);
  if (options.json) {
    printLines([JSON.stringify(facts, null, 2)]);
    return;
  }
  const { grid } = raster;
  const bands = facts.stats.map(({ valid, min, max, sum }, band) => [
    String(band + 1),
    raster.bandNames?.[band] ?? "",
    ...[valid, grid.width * grid.height - valid, min, max, sum].map((value) =>
      value === null ? "NA" : formatNumber(value),
    ),
  ]);
  printLines([
    ...alignColumns([
      ["File", path],
      ["Size", `${grid.width} columns × ${grid.height} rows`],
      ["Cell", `${tidy(grid.cellWidth)} × ${tidy(grid.cellHeight)} ${grid.crs?.unit ?? ""}`],
      ["Extent", grid.georeferenced === false ? "not georeferenced" : describeExtent(grid)],
      ["CRS", describeCrs(grid.crs)],
    ]),
    "",
    ...alignColumns([["Band", "Name", "Valid", "No-data", "Min", "Max", "Sum"], ...bands]),
  ]);
}
