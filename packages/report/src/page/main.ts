// The report's only script: it hands the maps in the page to a viewer.
import type { EmbeddedFrame, EmbeddedMap } from "../maps/embedded.js";
import { unpack } from "../maps/packing.js";
import { createViewer, type ViewerFrame } from "../viewer/index.js";

function unpackOnDemand({ name, values, summary, classSizes }: EmbeddedFrame): ViewerFrame {
  return {
    name,
    summary,
    get values() {
      return unpack(values);
    },
    get classSizes() {
      if (!classSizes) return undefined;
      const cells = unpack(classSizes.cells);
      return new Map(Array.from(unpack(classSizes.classes), (value, at) => [value, cells[at]]));
    },
  };
}

const [parent, data] = ["viewer", "map-data"].map((id) => document.getElementById(id));
if (parent && data) {
  const maps = JSON.parse(data.textContent) as EmbeddedMap[];
  createViewer(parent).show(
    ...maps.map((map) => ({ ...map, frames: map.frames.map(unpackOnDemand) })),
  );
}
