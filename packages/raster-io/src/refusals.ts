import { InputError } from "@vagile/core";

/** @param problem - Follows the file's name, and ends with the remedy. */
export function refusal(file: string, problem: string, cause?: unknown): InputError {
  return new InputError(`${file} ${problem}`, { file, ...(cause !== undefined && { cause }) });
}

const FETCH_AGAIN = "Download or export it again.";

export function truncated(file: string, detail: string, cause?: unknown): InputError {
  return refusal(file, `is truncated or damaged: ${detail}. ${FETCH_AGAIN}`, cause);
}

export function damaged(file: string, detail: string, cause?: unknown): InputError {
  return refusal(file, `is damaged: ${detail}. ${FETCH_AGAIN}`, cause);
}

const CONVERT = "Convert it to GeoTIFF (gdal_translate, terra::writeRaster).";

// eslint-disable-next-line no-control-regex -- Anything looser also matches the cells of a .bil.
const ZIP_START = /^PK(\x03\x04|\x05\x06|\x07\x08)/;

/** What people often have in place of a raster, told by its first bytes. */
const IMPOSTORS: readonly (readonly [start: RegExp, problem: string])[] = [
  [/^$/, `is empty (0 bytes). ${FETCH_AGAIN}`],
  [
    /^(\xef\xbb\xbf)?\s*(<(\?xml|!--)[^]*?)?<(!doctype\s+html|html|head|body)\b/i,
    "is an HTML page, not a raster. Sign in to the site and download the file again.",
  ],
  [
    /^version \S+git-lfs/,
    "is a Git LFS pointer, not the raster itself. Fetch the raster with `git lfs pull`.",
  ],
  [ZIP_START, "is a ZIP archive. Unpack it and give the raster inside."],
  [/^(CDF[^ -~]|\x89HDF)/, `is a NetCDF or HDF5 file, which is not read. ${CONVERT}`],
];

export function findImpostor(file: string, head: Uint8Array): InputError | undefined {
  const text = String.fromCharCode(...head);
  const found = IMPOSTORS.find(([start]) => start.test(text));
  return found && refusal(file, found[1]);
}

export function unknownFormat(file: string, extensions: readonly string[]): InputError {
  return refusal(
    file,
    `is in none of the formats that are read (${extensions.join(", ")}). ${CONVERT}`,
  );
}
