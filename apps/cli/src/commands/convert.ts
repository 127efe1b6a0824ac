import { existsSync } from "node:fs";
import { InputError, type DataType, type RasterSource } from "@vagile/core";
import { createCheckpoint } from "@vagile/core/internal";
import { openRasterFile, writeRaster } from "@vagile/raster-io/node";
import { interruptible } from "../interrupt.js";
import { printLines } from "../print.js";
import { loadRegistry, type PluginOptions } from "../registry.js";
import { countOf } from "../text-layout.js";

export const DATA_TYPES: readonly DataType[] = ["uint8", "int16", "int32", "float32", "float64"];

interface ConvertOptions extends PluginOptions {
  readonly type?: DataType;
  readonly overwrite?: boolean;
}

export async function convert(from: string, to: string, options: ConvertOptions): Promise<void> {
  const registry = await loadRegistry(options);
  const source = await openRasterFile(from, { registry });
  if (!options.overwrite && existsSync(to)) {
    throw new InputError(`${to} exists. Choose another name, or replace it with --overwrite.`, {
      file: to,
    });
  }
  const { grid, bandCount, bandNames, file } = source;
  await interruptible((signal) => {
    const checkpoint = createCheckpoint({ signal });
    const readBand: RasterSource["readBand"] = async (band) => {
      await checkpoint("converting", band, bandCount);
      return source.readBand(band);
    };
    const stoppable = { grid, bandCount, bandNames, file, readBand };
    return writeRaster(to, stoppable, { dataType: options.type, registry });
  });
  printLines([`Wrote ${to} (${grid.width} × ${grid.height} cells, ${countOf(bandCount, "band")})`]);
}
