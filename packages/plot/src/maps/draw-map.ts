import { createCheckpoint } from "@vagile/core/internal";
import { composeMap, sharedScale } from "./compose.js";
import { evenlySpaced, readMapOptions, type MapOptions } from "./options.js";

/** Enough for 300 dots per inch, since a pixel of SVG is a 96th of an inch. */
const SHARPNESS = 3.2;

/** Draws maps with their axes and one legend, and gives the text of an SVG file. */
export async function drawMap(options: MapOptions): Promise<string> {
  const settings = readMapOptions("drawMap", options, (count) =>
    evenlySpaced(count, count > 6 ? 4 : 6),
  );
  const scale = await sharedScale(settings, createCheckpoint(settings.control));
  return composeMap(settings, scale, settings.bands, SHARPNESS);
}
