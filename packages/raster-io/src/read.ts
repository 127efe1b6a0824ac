import {
  InputError,
  type Band,
  type ByteSource,
  type Raster,
  type RasterSource,
} from "@vagile/core";
import { isRecord, messageOf, quote } from "@vagile/core/internal";
import { baseName } from "./file-names.js";
import { formatToRead } from "./formats.js";
import { memorySource } from "./memory-source.js";
import { checkOptionKeys, type ReadOptions } from "./options.js";
import { refusal, truncated } from "./refusals.js";

const HEAD_BYTES = 1024;
const MAX_VALUES_IN_MEMORY = 2 ** 31;

const headOf = (source: ByteSource) => source.read(0, Math.min(source.size, HEAD_BYTES));

async function gunzipped(source: ByteSource): Promise<ByteSource> {
  const { gunzip } = await import("#zlib");
  const packed = await source.read(0, source.size);
  try {
    return memorySource(source.name, await gunzip(packed), (name) => source.sibling(name));
  } catch (cause) {
    throw truncated(source.name, `its gzip data cannot be unpacked (${messageOf(cause)})`, cause);
  }
}

/** Opens a raster whose bands are then read one at a time. Gzipped files are unpacked first. */
export async function openRaster(
  source: ByteSource,
  options: ReadOptions = {},
): Promise<RasterSource> {
  checkOptionKeys(options, ["registry"]);
  let head = await headOf(source);
  if (head[0] === 0x1f && head[1] === 0x8b) {
    source = await gunzipped(source);
    head = await headOf(source);
  }
  const opened = await formatToRead(source.name, head, options.registry).open(source);
  const { grid, bandCount, bandNames } = opened;
  const readBand = async (index: number) => {
    if (Number.isInteger(index) && index >= 0 && index < bandCount) return opened.readBand(index);
    throw refusal(source.name, `has no band index ${quote(index)}. Use 0 to ${bandCount - 1}.`);
  };
  return { grid, bandCount, bandNames, file: source.name, readBand };
}

export async function readAllBands(source: RasterSource): Promise<Raster> {
  const { grid, bandCount, bandNames, file } = source;
  if (grid.width * grid.height * bandCount > MAX_VALUES_IN_MEMORY) {
    throw refusal(
      file ?? "The raster",
      `is too large to hold at once: ${bandCount} bands of ${grid.height} rows × ${grid.width} ` +
        `columns. Crop it, or read it band by band with openRaster or openRasterFile.`,
    );
  }
  const bands: Band[] = [];
  for (let index = 0; index < bandCount; index++) bands.push(await source.readBand(index));
  return { grid, bands, bandNames, file };
}

function findFile(name: string, files: Record<string, unknown>): ByteSource | undefined {
  if (!Object.hasOwn(files, name)) return undefined;
  const bytes = files[name];
  if (!(bytes instanceof Uint8Array)) {
    const problem = `must be given as a Uint8Array, got ${quote(bytes)}.`;
    throw refusal(name, `${problem} Wrap an ArrayBuffer in new Uint8Array(…).`);
  }
  const folder = name.slice(0, name.length - baseName(name).length);
  return memorySource(name, bytes, (other) => Promise.resolve(findFile(folder + other, files)));
}

/**
 * Reads a whole raster from bytes in memory.
 * @param name - The raster's file name.
 * @param files - Its bytes, or it and its sidecars by name.
 */
export async function decodeRaster(
  name: string,
  files: Uint8Array | Record<string, Uint8Array>,
  options: ReadOptions = {},
): Promise<Raster> {
  const isSet = isRecord(files) && !ArrayBuffer.isView(files) && !(files instanceof ArrayBuffer);
  const source = findFile(name, isSet ? files : { [name]: files });
  if (source) return readAllBands(await openRaster(source, options));
  throw new InputError(
    `${name} is not among the files given, ${quote(Object.keys(files))}. Add it, or name one of those.`,
    { file: name },
  );
}
