import { isInputError, type ByteSource } from "@vagile/core";
import { GeoTIFF, type ImageFileDirectory } from "geotiff";
import { damaged, refusal, truncated } from "../refusals.js";
import { isTiff } from "./tags.js";

/** The tags of one image in a TIFF file. */
export interface Directory {
  readonly source: ByteSource;
  readonly littleEndian: boolean;
  numbers(tag: number): number[] | undefined;
  number(tag: number): number | undefined;
  text(tag: number): string | undefined;
}

/** The parser asks for up to this many bytes without knowing that the file has them. */
const READ_AHEAD = 4096;

function librarySource(source: ByteSource): Parameters<typeof GeoTIFF.fromSource>[0] {
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }) => {
    // Stops the parser before it allocates for a count that the file cannot hold.
    if (offset >= source.size || length > 2 * source.size + READ_AHEAD) throw new RangeError();
    const bytes = await source.read(offset, Math.min(length, source.size - offset));
    return { offset, length, data: new Uint8Array(bytes).buffer };
  };
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- geotiff does not export the class, and only calls these methods.
  return {
    fileSize: source.size,
    fetchSlice,
    fetch: (slices) => Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data)),
    close: () => Promise.resolve(),
  };
}

function wrap(parsed: ImageFileDirectory, source: ByteSource, littleEndian: boolean): Directory {
  const numbers = (tag: number) => {
    const value = parsed.actualizedFields.get(tag);
    if (value === undefined || typeof value === "string") return undefined;
    return typeof value === "number" ? [value] : (Array.from(value) as number[]);
  };
  const text = (tag: number) => {
    const value = parsed.actualizedFields.get(tag);
    return typeof value === "string" ? value.replace(/\0+$/, "") : undefined;
  };
  return { source, littleEndian, numbers, number: (tag) => numbers(tag)?.[0], text };
}

async function parseAll(source: ByteSource): Promise<Directory[]> {
  const tiff = await GeoTIFF.fromSource(librarySource(source));
  // Tables that geotiff 3.0.5 loads late are read as little-endian, whatever the file's order.
  tiff.parser.eager = true;
  const directories = new Map<number, Directory>();
  for (let offset = tiff.firstIFDOffset; offset !== 0 && !directories.has(offset);) {
    const parsed = await tiff.parser.parseFileDirectoryAt(offset);
    directories.set(offset, wrap(parsed, source, tiff.littleEndian));
    offset = parsed.nextIFDByteOffset;
  }
  if (directories.size === 0) throw damaged(source.name, "it holds no image");
  return [...directories.values()];
}

/** Every image of a TIFF file: the raster first, then any masks and overviews. */
export async function readDirectories(source: ByteSource): Promise<Directory[]> {
  if (!isTiff(await source.read(0, Math.min(4, source.size)))) {
    throw refusal(source.name, "does not start as a TIFF file does. Export it again as a GeoTIFF.");
  }
  try {
    return await parseAll(source);
  } catch (cause) {
    if (isInputError(cause)) throw cause;
    throw truncated(source.name, `its ${source.size} bytes hold no complete TIFF directory`, cause);
  }
}
