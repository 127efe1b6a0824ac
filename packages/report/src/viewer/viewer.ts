import { InputError, type Band } from "@vagile/core";
import { checkOptionNames } from "@vagile/core/internal";
import { summarizeValues, type ValueSummary } from "@vagile/plot/colors";
import { thinnedLength } from "../maps/thinning.js";
import { frameLabel } from "../wording.js";
import { clamp, WHOLE_MAP } from "./camera.js";
import { allowsLog, colorsOf, paint } from "./coloring.js";
import { createControls } from "./controls.js";
import { element, setChoices } from "./dom.js";
import { legendOf } from "./legend.js";
import { describeCell, locate } from "./readout.js";
import { Stage } from "./stage.js";
import { adoptStyles } from "./styles.js";
import { createTimeline } from "./timeline.js";
import type { Viewer, ViewerCell, ViewerFrame, ViewerMap } from "./types.js";
import type { ViewerOptions, ViewerPin, ViewerState } from "./types.js";

const HINT = "Point at a cell, tap it or use the arrow keys to read its value.";

interface OpenMap extends ViewerMap {
  readonly frames: ViewerFrame[];
  log?: boolean;
  summary?: ValueSummary;
}

/** Steps in time share one scale, so that a colour means the same throughout. */
function openMap(map: ViewerMap): OpenMap {
  const frames = [...map.frames];
  if (map.summary ?? map.bands !== "time") return { ...map, frames };
  let summary = summarizeValues([]);
  for (const { values } of frames) summary = summarizeValues(values, summary);
  return { ...map, frames, summary };
}

/** Mounts a map viewer at the end of `parent`. It is hidden until it is given a map. */
export function createViewer(parent: HTMLElement, options: ViewerOptions = {}): Viewer {
  checkOptionNames("createViewer", options, ["onCellClick"]);
  adoptStyles();
  return new MapViewer(parent, options);
}

class MapViewer implements Viewer {
  private maps: OpenMap[] = [];
  private map?: OpenMap;
  private frame = 0;
  private values?: Band;
  private marks: readonly ViewerCell[] = [];
  private pins: readonly ViewerPin[] = [];
  private readonly listeners = new Set<(state: ViewerState) => void>();
  private readonly picture = element("canvas");
  private readonly timeline = createTimeline((frame) => {
    this.setState({ frame });
  });
  private readonly stage = new Stage({
    onView: () => {
      this.announce();
    },
    onCursor: () => {
      this.showReading();
    },
    onPick: (cell) => {
      if (this.map) this.options.onCellClick?.(locate(this.map.grid, cell));
    },
  });
  private readonly controls = createControls(this.stage.canvas, this.timeline.root, {
    onMap: (index) => {
      this.open(this.maps[index]);
    },
    onLayer: (frame) => {
      this.setState({ frame });
    },
    onZoom: (factor) => this.stage.zoom(factor),
    onFit: () => {
      this.stage.setView(WHOLE_MAP);
    },
    onLog: (log) => {
      if (this.map) this.map.log = log;
      this.render();
    },
  });

  constructor(
    parent: HTMLElement,
    private readonly options: ViewerOptions,
  ) {
    parent.append(this.controls.root);
    this.render();
  }

  show(...maps: ViewerMap[]): void {
    this.maps = maps.map(openMap);
    this.map = undefined;
    setChoices(
      this.controls.maps,
      maps.map(({ title }) => title),
    );
    this.controls.maps.hidden = maps.length < 2;
    this.controls.title.hidden = maps.length > 1;
    this.timeline.pause();
    this.open(this.maps.at(0));
  }

  append(frame: ViewerFrame, mapIndex = 0): void {
    const map = this.maps.at(mapIndex);
    if (!map) throw new InputError(`The viewer has no map ${mapIndex}. Give it one with show.`);
    const wasAtEnd = this.frame >= map.frames.length - 1;
    map.frames.push(frame);
    map.summary &&= summarizeValues(frame.values, map.summary);
    if (map !== this.map) return;
    this.listLayers();
    if (wasAtEnd) this.frame = map.frames.length - 1;
    this.render();
    this.announce();
  }

  mark(cells: readonly ViewerCell[]): void {
    this.marks = cells;
    this.render();
  }

  pin(pins: readonly ViewerPin[]): void {
    this.pins = pins;
    this.render();
  }

  getState(): ViewerState {
    return { ...this.stage.view, frame: this.frame };
  }

  setState(state: Partial<ViewerState>): void {
    checkOptionNames("setState", state, ["across", "down", "zoom", "frame"]);
    const { frame, ...view } = { ...this.getState(), ...state };
    const before = this.frame;
    this.frame = this.nearestFrame(frame);
    if (this.frame !== before) this.render();
    this.stage.setView(view);
  }

  onChange(listener: (state: ViewerState) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  destroy(): void {
    this.timeline.pause();
    this.stage.destroy();
    this.listeners.clear();
    this.controls.root.remove();
  }

  private nearestFrame(frame: number): number {
    return clamp(Math.round(frame), 0, Math.max(0, (this.map?.frames.length ?? 0) - 1));
  }

  /** Between maps over time, the step stays. */
  private open(map: OpenMap | undefined): void {
    const bothInTime = this.map?.bands === "time" && map?.bands === "time";
    const step = bothInTime ? this.map?.frames.at(this.frame)?.name : undefined;
    const same = step && map ? map.frames.findIndex(({ name }) => name === step) : -1;
    this.map = map;
    this.frame = this.nearestFrame(same >= 0 ? same : (map?.startFrame ?? 0));
    this.listLayers();
    this.render();
    this.announce();
  }

  private listLayers(): void {
    const layers = this.map?.bands === "time" ? [] : (this.map?.frames ?? []);
    setChoices(
      this.controls.layers,
      layers.map(({ name }, index) => frameLabel(name, index)),
    );
    this.controls.layers.hidden = layers.length < 2;
  }

  private render(): void {
    const { map, controls, picture, marks, pins } = this;
    const frame = map?.frames.at(this.frame);
    controls.root.hidden = !frame;
    if (!map || !frame) return;
    const { grid, stride = 1 } = map;
    picture.width = thinnedLength(grid.width, stride);
    picture.height = thinnedLength(grid.height, stride);
    this.values = frame.values;
    const summary = map.summary ?? frame.summary ?? summarizeValues(this.values);
    const colors = colorsOf(map, summary);
    paint(picture, this.values, colors);
    this.stage.setScene({ grid, stride, picture, marks, pins });

    const name = frameLabel(frame.name, this.frame);
    const isOneStep = map.bands === "time" && map.frames.length === 1;
    controls.title.textContent = map.title;
    controls.note.textContent = `${isOneStep ? `${name}. ` : ""}${map.note ?? ""}`;
    controls.note.hidden = !controls.note.textContent;
    controls.layers.selectedIndex = this.frame;
    controls.log.checked = map.log ?? false;
    controls.logLabel.hidden = !allowsLog(map, summary);
    controls.legend.replaceChildren(...legendOf(colors, map.unit));
    this.timeline.update(map.bands === "time" ? map.frames.length : 0, this.frame, name);
    this.showReading();
  }

  private showReading(): void {
    const { map, values } = this;
    const { cursor } = this.stage;
    const frame = map?.frames.at(this.frame);
    const reading = map && frame && values && cursor && describeCell(map, frame, values, cursor);
    this.controls.readout.replaceChildren(
      element("strong", {}, reading?.what ?? ""),
      element("span", {}, reading?.where ?? HINT),
    );
  }

  private announce(): void {
    for (const listener of this.listeners) listener(this.getState());
  }
}
