import { InputError } from "@vagile/core";
import { quote, validate } from "@vagile/core/internal";
import * as z from "zod";
import { rasterize } from "#rasterize";

/** What {@link toPng} takes. */
export interface PngOptions {
  /** The PNG's pixels for each of the picture's, 2 by default. */
  readonly zoom?: number;
}

const MOST_PIXELS = 100e6;
const schema = z.strictObject({ zoom: z.number().min(0.25).max(16).default(2) });

/** Turns a picture from this package into the bytes of a PNG file. */
export async function toPng(svg: string, options: PngOptions = {}): Promise<Uint8Array> {
  const { zoom } = validate(schema, options, { label: "toPng" });
  const size = /^<svg [^>]*?width="(\d+)" height="(\d+)"/.exec(svg);
  if (!size) {
    throw new InputError(
      `toPng needs a picture's SVG text, got ${quote(svg)}. Await drawMap or another drawing function first.`,
    );
  }
  const [width, height] = [size[1], size[2]].map((side) => Math.round(Number(side) * zoom));
  if (width * height > MOST_PIXELS) {
    throw new InputError(
      `A PNG of ${width} × ${height} pixels is too large. Lower the zoom or the width, or keep the SVG.`,
      { key: "zoom" },
    );
  }
  const [{ encode }, pixels] = await Promise.all([import("fast-png"), rasterize(svg, zoom)]);
  return encode(pixels, { zlib: { level: 6 } });
}
