import { createCheckpoint, validate } from "@vagile/core/internal";
import * as z from "zod";
import { rasterize } from "#rasterize";
import { startGif } from "../gif.js";
import { composeMap, sharedScale } from "./compose.js";
import { evenlySpaced, readMapOptions, type MapOptions } from "./options.js";

/** What {@link animateMap} takes. */
export interface AnimationOptions extends Omit<MapOptions, "transparent" | "transpose"> {
  /** The frames, as bands counted from 0. By default all, or 100 evenly spaced if there are more. */
  readonly bands?: readonly number[];
  /** Frames a second, 5 by default. The last frame stays for a second longer. */
  readonly fps?: number;
}

const MOST_FRAMES = 100;
const schema = z.object({
  fps: z.number().min(0.1).max(50).default(5),
  transparent: z.literal(false).optional(),
});

/** Draws a frame for each band, all on one scale, and gives the bytes of a looping GIF file. */
export async function animateMap(options: AnimationOptions): Promise<Uint8Array> {
  const { fps } = validate(schema, options, { label: "animateMap" });
  const still = { ...options };
  delete still.fps;
  const settings = readMapOptions("animateMap", still, (count) => evenlySpaced(count, MOST_FRAMES));
  const { bands, control } = settings;
  const checkpoint = createCheckpoint(control);
  const scale = await sharedScale(settings, checkpoint);
  const gif = await startGif(scale.palette);
  for (const [done, band] of bands.entries()) {
    await checkpoint("drawing frames", done, bands.length);
    const frame = await rasterize(await composeMap(settings, scale, [band], 1), 1);
    gif.add(frame, 1000 / fps + (done === bands.length - 1 ? 1000 : 0));
  }
  return gif.finish();
}
