import { createViewer } from "@vagile/report/viewer";
import type { ClickedCell, Viewer, ViewerCell, ViewerMap, ViewerPin } from "@vagile/report/viewer";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

interface MapViewProps {
  readonly map?: ViewerMap;
  readonly marks?: readonly ViewerCell[];
  readonly pins?: readonly ViewerPin[];
  readonly onCellClick?: (cell: ClickedCell) => void;
  readonly onViewer?: (viewer: Viewer) => void;
}

/** The report's viewer as a component. */
export function MapView({ map, marks = [], pins = [], onCellClick, onViewer }: MapViewProps) {
  const parent = useRef<HTMLDivElement>(null);
  const click = useRef(onCellClick);
  click.current = onCellClick;
  const [viewer, setViewer] = useState<Viewer>();
  useLayoutEffect(() => {
    if (!parent.current) return undefined;
    const made = createViewer(parent.current, { onCellClick: (cell) => click.current?.(cell) });
    setViewer(made);
    onViewer?.(made);
    return () => {
      made.destroy();
    };
  }, []);
  useLayoutEffect(() => viewer?.show(...(map ? [map] : [])), [viewer, map]);
  useEffect(() => viewer?.mark(marks), [viewer, JSON.stringify(marks)]);
  useEffect(() => viewer?.pin(pins), [viewer, JSON.stringify(pins)]);
  return <div class="map-view" ref={parent} />;
}
