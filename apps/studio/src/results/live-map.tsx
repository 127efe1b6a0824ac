import type { Viewer } from "@vagile/report/viewer";
import { useEffect, useState } from "preact/hooks";
import { MapView } from "../maps/map-view.js";
import { liveFrame } from "../state/runs.js";

/** Past this, the frames so far are let go; the finished run has them all. */
const MOST_CELLS_HELD = 24e6;

/** The map that the run is writing, as its steps arrive. */
export function LiveMap() {
  const [viewer, setViewer] = useState<Viewer>();
  const [hasFrame, setHasFrame] = useState(false);
  useEffect(() => {
    let held = Infinity;
    return liveFrame.subscribe((live) => {
      if (!viewer || !live) return;
      held += live.frame.values.length;
      if (held <= MOST_CELLS_HELD) viewer.append(live.frame);
      else {
        viewer.show({ ...live.map, frames: [live.frame] });
        held = 0;
      }
      setHasFrame(true);
    });
  }, [viewer]);
  return (
    <section aria-label="Live map">
      {!hasFrame && <p class="empty">Running. Maps appear here as they are made.</p>}
      <MapView onViewer={setViewer} />
    </section>
  );
}
