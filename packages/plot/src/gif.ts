import { channelsOf } from "./colors/schemes.js";
import type { Pixels } from "./pixels.js";

/** Starts a GIF that holds `colors` exactly, and greys for its text. */
export async function startGif(colors: readonly string[]) {
  const loaded = await import("gifenc");
  // Node gives the CommonJS build, whose exports are all under `default`.
  const gifenc = Object.hasOwn(loaded, "GIFEncoder") ? loaded : loaded.default;
  const greys = Array.from({ length: 256 - colors.length }, (_, at) =>
    Array<number>(3).fill(Math.round((255 * at) / (256 - colors.length))),
  );
  const palette = [...colors.map(channelsOf), ...greys];
  const encoder = gifenc.GIFEncoder();
  // The library's own lookup merges close colours, which would shift values along the scale.
  const entries = new Map<number, number>();
  let frames = 0;
  return {
    add({ width, height, data }: Pixels, milliseconds: number): void {
      const indexes = new Uint8Array(width * height);
      for (let pixel = 0, at = 0; pixel < indexes.length; pixel++, at += 4) {
        const color = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
        let entry = entries.get(color);
        if (entry === undefined) {
          entry = gifenc.nearestColorIndex(palette, [data[at], data[at + 1], data[at + 2]]);
          entries.set(color, entry);
        }
        indexes[pixel] = entry;
      }
      encoder.writeFrame(indexes, width, height, {
        delay: milliseconds,
        ...(frames++ === 0 && { palette }),
      });
    },
    finish(): Uint8Array {
      encoder.finish();
      return encoder.bytes();
    },
  };
}
