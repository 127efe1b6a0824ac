import { signal } from "@preact/signals";
import type { MapOutput } from "@vagile/core";
import { createColorScale, summarizeValues } from "@vagile/plot/colors";
import { engine } from "../engine/client.js";
import type { BandView, PluginInfo, Project } from "../engine/protocol.js";
import { storage } from "../state/storage.js";

const MOST_CELLS = 40_000;
/** Part of the way through, a spread still has a front to see. */
const SHARE_OF_RUN = 0.6;
/** Values this near to zero, as a share of the greatest, are drawn as empty land. */
const NEGLIGIBLE = 0.004;
const EMPTY_LAND = "#f6f2e4";

/** A picture's address, by model. */
export const thumbnails = signal<Readonly<Partial<Record<string, string>>>>({});

function pictureOf({ grid, stride, frame }: BandView, about: Partial<MapOutput> = {}): string {
  const { scale, classes } = about;
  const summary = summarizeValues(frame.values);
  const colors = createColorScale(summary, { scale, classes });
  const negligible = scale === "classes" ? 0 : NEGLIGIBLE * (summary.max ?? 0);
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(grid.width / stride);
  canvas.height = Math.ceil(grid.height / stride);
  const context = canvas.getContext("2d");
  frame.values.forEach((value, cell) => {
    if (!context || Number.isNaN(value)) return;
    context.fillStyle =
      Math.abs(value) <= negligible ? EMPTY_LAND : colors.palette[colors.indexOf(value)];
    context.fillRect(cell % canvas.width, Math.floor(cell / canvas.width), 1, 1);
  });
  return canvas.toDataURL();
}

async function drawInput({ files }: Project): Promise<string | undefined> {
  const name = Object.keys(files).find((file) => /\.tiff?$/.test(file));
  return name && pictureOf(await engine.readBand(name, files, 0, { maxCells: MOST_CELLS }));
}

async function drawResult(example: Project, signal: AbortSignal): Promise<string | undefined> {
  const { summary, files } = await engine.run(example, { signal });
  const map = summary.outputs.find((output) => output.kind === "map");
  if (!map) return drawInput(example);
  const band = map.bands === "time" ? Math.floor(map.bandNames.length * SHARE_OF_RUN) : 0;
  return pictureOf(await engine.readBand(map.file, files, band, { maxCells: MOST_CELLS }), map);
}

function show(model: string, url: string | undefined): void {
  if (url) thumbnails.value = { ...thumbnails.value, [model]: url };
}

/** Each card shows an input at once, and a result once its example has run. That is kept. */
export async function drawThumbnails(models: readonly PluginInfo[], signal: AbortSignal) {
  const waiting = new Map<string, Project>();
  for (const { name } of models) {
    signal.throwIfAborted();
    const example = await engine.example(name);
    const kept = await storage.thumbnail(example.scenario);
    show(name, kept ?? (await drawInput(example)));
    if (!kept) waiting.set(name, example);
  }
  for (const [name, example] of waiting) {
    // A card works without its result, and running it shows what went wrong.
    const url = await drawResult(example, signal).catch(() => undefined);
    signal.throwIfAborted();
    show(name, url);
    if (url) await storage.saveThumbnail(example.scenario, url);
  }
}
