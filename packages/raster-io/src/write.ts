import type { DataType, Raster, RasterSource, RasterWriter } from "@vagile/core";
import { checkOptionNames, toSource } from "@vagile/core/internal";
import { checkDataType, type WriteOptions } from "./options.js";

async function losslessType(source: RasterSource, first: unknown): Promise<DataType> {
  let narrow = first instanceof Float32Array;
  for (let index = 1; narrow && index < source.bandCount; index++) {
    narrow = (await source.readBand(index)) instanceof Float32Array;
  }
  return narrow ? "float32" : "float64";
}

/** Checks the options, then passes every band to the writer that `start` makes, and closes it. */
export async function writeBands(
  raster: Raster | RasterSource,
  options: WriteOptions,
  start: (dataType: DataType) => RasterWriter | Promise<RasterWriter>,
): Promise<void> {
  checkOptionNames("The raster writer", options, ["dataType", "registry"]);
  if (options.dataType !== undefined) checkDataType(options.dataType);
  const source = toSource("raster", raster);
  let band = await source.readBand(0);
  const writer = await start(options.dataType ?? (await losslessType(source, band)));
  for (let index = 0; index < source.bandCount; index++) {
    if (index > 0) band = await source.readBand(index);
    await writer.write(band, source.bandNames?.[index]);
  }
  await writer.close();
}
