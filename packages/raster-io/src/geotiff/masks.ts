import type { Band } from "@vagile/core";
import { unpackedName } from "../file-names.js";
import { refusal } from "../refusals.js";
import { findSidecar } from "../sidecars/find.js";
import { readDirectories, type Directory } from "./directories.js";
import { openImage, readPlane, type Image } from "./image.js";
import { TAG } from "./tags.js";

/** Makes the cells of a band no-data where a mask holds 0. */
export type Mask = (values: Band, sample: number) => Promise<void>;

const FULL_SIZE_MASK = 4;
const ALPHA_KINDS = [1, 2];

/** The bands that hold transparency. The extra samples are the last ones of a cell. */
export function findAlphaSamples(directory: Directory, samples: number): number[] {
  const extras = directory.numbers(TAG.extraSamples) ?? [];
  return extras
    .flatMap((kind, index) => (ALPHA_KINDS.includes(kind) ? [samples - extras.length + index] : []))
    .filter((sample) => sample > 0);
}

function maskFrom(image: Image, sampleFor: (band: number) => number): Mask {
  const read = async (sample: number) => {
    const { width, height, bits } = image.layout;
    const values = new (bits <= 8 ? Uint8Array : Float32Array)(width * height);
    await readPlane(image, [{ sample, values }], 0);
    return values;
  };
  let last: { sample: number; shown: ReturnType<typeof read> } | undefined;
  return async (values, band) => {
    const sample = sampleFor(band);
    if (last?.sample !== sample) last = { sample, shown: read(sample) };
    const shown = await last.shown;
    for (let cell = 0; cell < values.length; cell++) if (!shown[cell]) values[cell] = NaN;
  };
}

async function openMask(directory: Directory, { layout }: Image): Promise<Mask> {
  const image = await openImage(directory);
  const { width, height, samples, source } = image.layout;
  if (width === layout.width && height === layout.height) {
    return maskFrom(image, (band) => (band < samples ? band : 0));
  }
  throw refusal(
    source.name,
    `has a mask of ${height} rows × ${width} columns for a raster of ${layout.height} × ` +
      `${layout.width}. Remove the mask, or export the raster again.`,
  );
}

/** The image's alpha bands, its internal mask and its `.msk` file. */
export async function openMasks(
  image: Image,
  directories: Directory[],
  alphas: number[],
): Promise<Mask[]> {
  const { source } = image.layout;
  const masks = alphas.map((sample) => maskFrom(image, () => sample));
  const inner = directories.slice(1).find((one) => one.number(TAG.subfileType) === FULL_SIZE_MASK);
  if (inner) masks.push(await openMask(inner, image));
  const file = await findSidecar(source, [`${unpackedName(source.name)}.msk`]);
  if (file) masks.push(await openMask((await readDirectories(file))[0], image));
  return masks;
}
