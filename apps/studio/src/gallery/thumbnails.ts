import { signal } from "@preact/signals";
import type { MapOutput } from "@vagile/core";
import { createColorScale, summarizeValues } from "@vagile/plot/colors";
import { engine } from "../engine/client.js";
import type { BandView, PluginInfo, Project } from "../engine/protocol.js";
import { storage } from "../state/storage.js";

const MOST_CELLS = 40_000;
/** Part of the way through, a spread still has a front to see. */
const SHARE_OF_RUN = 0.4;

/** A picture's address, by model. */
export const thumbnails = signal<Readonly<Partial<Record<string, string>>>>({});

function pictureOf({ grid, stride, frame }: BandView, about: Partial<MapOutput> = {}): string {
  const { scale, classes } = about;
  const colors = createColorScale(summarizeValues(frame.values), { scale, classes });
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(grid.width / stride);
  canvas.height = Math.ceil(grid.height / stride);
  const context = canvas.getContext("2d");
  frame.values.forEach((value, cell) => {
    if (!context || Number.isNaN(value)) return;
    context.fillStyle = colors.palette[colors.indexOf(value)];
    context.fillRect(cell % canvas.width, Math.floor(cell / canvas.width), 1, 1);
  });
  return canvas.toDataURL();
}

/** The example's first result map, or else its first input. */
async function draw(example: Project, signal: AbortSignal): Promise<string> {
  const options = { maxCells: MOST_CELLS, signal };
  const { summary, files } = await engine.run(example, { signal });
  const map = summary.outputs.find((output) => output.kind === "map");
  if (!map) {
    return pictureOf(
      await engine.readBand(Object.keys(example.files)[0], example.files, 0, options),
    );
  }
  const band = map.bands === "time" ? Math.floor(map.bandNames.length * SHARE_OF_RUN) : 0;
  return pictureOf(await engine.readBand(map.file, files, band, options), map);
}

/** Runs each example once in the background; its picture is kept for later visits. */
export async function drawThumbnails(models: readonly PluginInfo[], signal: AbortSignal) {
  for (const { name } of models) {
    if (signal.aborted) return;
    if (thumbnails.value[name]) continue;
    try {
      const example = await engine.example(name);
      const kept = await storage.thumbnail(example.scenario);
      const url = kept ?? (await draw(example, signal));
      thumbnails.value = { ...thumbnails.value, [name]: url };
      if (!kept) await storage.saveThumbnail(example.scenario, url);
    } catch {
      // The card works without a picture, and running it shows what went wrong.
    }
  }
}
