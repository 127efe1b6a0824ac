import { createGrid, type ByteSink, type Raster, type RasterSource } from "@vagile/core";
import { baseName } from "./file-names.js";
import { formatToWrite } from "./formats.js";
import type { WriteOptions } from "./options.js";
import { writeBands } from "./write.js";

/**
 * Writes a raster to memory, in the format of the name's extension.
 * @returns The bytes of the file, and of any sidecar, by name.
 */
export async function encodeRaster(
  name: string,
  raster: Raster | RasterSource,
  options: WriteOptions = {},
): Promise<Record<string, Uint8Array>> {
  const folder = name.slice(0, name.length - baseName(name).length);
  const pieces: { bytes: Uint8Array; offset: number }[] = [];
  const sidecars: Record<string, Uint8Array> = {};
  const sink: ByteSink = {
    name,
    write(bytes, offset) {
      pieces.push({ bytes: new Uint8Array(bytes), offset });
      return Promise.resolve();
    },
    writeSibling(sibling, bytes) {
      sidecars[folder + sibling] = new Uint8Array(bytes);
      return Promise.resolve();
    },
  };
  await writeBands(raster, options, (dataType) =>
    formatToWrite(name, options.registry).createWriter(sink, createGrid(raster.grid), dataType),
  );
  const size = pieces.reduce((end, { bytes, offset }) => Math.max(end, offset + bytes.length), 0);
  const whole = new Uint8Array(size);
  for (const { bytes, offset } of pieces) whole.set(bytes, offset);
  return { [name]: whole, ...sidecars };
}
