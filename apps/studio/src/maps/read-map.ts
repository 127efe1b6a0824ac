import type { ViewerFrame, ViewerMap } from "@vagile/report/viewer";
import { engine } from "../engine/client.js";
import type { Files } from "../engine/protocol.js";

/** All frames are held at once, so that the timeline answers at once. */
const MOST_CELLS_HELD = 24e6;
const MOST_CELLS_A_FRAME = 1e6;
const MOST_MAPS_KEPT = 3;

/** A map file, and how to present it. */
export interface MapSource {
  readonly name: string;
  readonly files: Files;
  readonly bandCount: number;
  readonly about: Omit<ViewerMap, "grid" | "frames" | "stride">;
}

let recent: readonly { source: MapSource; map: ViewerMap }[] = [];

const recall = ({ name, files }: MapSource) =>
  recent.find(({ source }) => source.name === name && source.files === files)?.map;

const thinningNote = (stride: number) =>
  stride > 1 ? `Drawn from one cell in each block of ${stride} × ${stride}.` : undefined;

function readBand({ name, files, bandCount }: MapSource, band: number, signal: AbortSignal) {
  const maxCells = Math.min(MOST_CELLS_A_FRAME, Math.ceil(MOST_CELLS_HELD / bandCount));
  return engine.readBand(name, files, band, { maxCells, signal });
}

/** The band that a map opens on, to look at while the others are read. */
export async function readOpening(source: MapSource, signal: AbortSignal): Promise<ViewerMap> {
  const { about, bandCount } = source;
  const known = recall(source);
  if (known) return known;
  const { grid, stride, frame } = await readBand(source, about.startFrame ?? 0, signal);
  const note = bandCount > 1 ? `Reading all ${bandCount} bands…` : thinningNote(stride);
  return { ...about, note, grid, stride, frames: [frame] };
}

/** Every band of a map, thinned where it is large. */
export async function readMap(source: MapSource, signal: AbortSignal): Promise<ViewerMap> {
  const known = recall(source);
  if (known) return known;
  const { grid, stride, frame } = await readBand(source, 0, signal);
  const frames: ViewerFrame[] = [frame];
  for (let band = 1; band < source.bandCount; band++) {
    frames.push((await readBand(source, band, signal)).frame);
  }
  const map = { ...source.about, note: thinningNote(stride), grid, stride, frames };
  recent = [...recent.slice(1 - MOST_MAPS_KEPT), { source, map }];
  return map;
}
