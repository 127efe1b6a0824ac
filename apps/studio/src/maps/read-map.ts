import type { ViewerFrame, ViewerMap } from "@vagile/report/viewer";
import { engine } from "../engine/client.js";
import type { Files } from "../engine/protocol.js";

/** All frames are held at once, so that the timeline answers at once. */
const MOST_CELLS_HELD = 24e6;
const MOST_CELLS_A_FRAME = 1e6;

export type MapAbout = Omit<ViewerMap, "grid" | "frames" | "stride">;

/** Reads every band of a map for the viewer, thinned where it is large. */
export async function readMap(
  source: { name: string; files: Files; bandCount: number },
  about: MapAbout,
  signal: AbortSignal,
): Promise<ViewerMap> {
  const { name, files, bandCount } = source;
  const maxCells = Math.min(MOST_CELLS_A_FRAME, Math.ceil(MOST_CELLS_HELD / bandCount));
  const read = (band: number) => engine.readBand(name, files, band, { maxCells, signal });
  const { grid, stride, frame } = await read(0);
  const frames: ViewerFrame[] = [frame];
  for (let band = 1; band < bandCount; band++) frames.push((await read(band)).frame);
  const note =
    stride > 1 ? `Drawn from one cell in each block of ${stride} × ${stride}.` : undefined;
  return { note, ...about, grid, stride, frames };
}
