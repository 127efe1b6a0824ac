import { button, element } from "./dom.js";

interface ControlListeners {
  readonly onMap: (index: number) => void;
  readonly onLayer: (index: number) => void;
  readonly onLog: (isLog: boolean) => void;
  readonly onZoom: (factor: number) => void;
  readonly onFit: () => void;
}

/** Lays the viewer out around its canvas and time slider. */
export function createControls(canvas: HTMLElement, timeline: HTMLElement, on: ControlListeners) {
  const title = element("span", { class: "vagile-title" });
  const maps = element("select", { class: "vagile-title", "aria-label": "Map" });
  const layers = element("select", { "aria-label": "Layer" });
  const log = element("input", { type: "checkbox" });
  const logLabel = element("label", { class: "vagile-log" }, log, "Log scale");
  const legend = element("div", { class: "vagile-row vagile-legend" });
  const readout = element("p", { class: "vagile-readout", role: "status" });
  const note = element("p", { class: "vagile-note" });
  const zoom = element(
    "div",
    { class: "vagile-zoom" },
    button("+", "Zoom in", () => {
      on.onZoom(2);
    }),
    button("−", "Zoom out", () => {
      on.onZoom(0.5);
    }),
    button("Fit", "Fit the whole map", on.onFit),
  );
  maps.addEventListener("change", () => {
    on.onMap(maps.selectedIndex);
  });
  layers.addEventListener("change", () => {
    on.onLayer(layers.selectedIndex);
  });
  log.addEventListener("change", () => {
    on.onLog(log.checked);
  });
  const root = element(
    "div",
    { class: "vagile-viewer" },
    element("div", { class: "vagile-row" }, title, maps, layers, logLabel, zoom),
    canvas,
    timeline,
    element("div", { class: "vagile-key" }, legend, readout),
    note,
  );
  return { root, title, maps, layers, log, logLabel, legend, readout, note };
}
