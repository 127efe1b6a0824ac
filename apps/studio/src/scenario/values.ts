import { cellCenter, type Grid, type Place } from "@vagile/core";
import { findCell, isRecord, tidy } from "@vagile/core/internal";
import type { ViewerPin } from "@vagile/report/viewer";
import type { Files } from "../engine/protocol.js";
import type { Path } from "../forms/props.js";
import { withValue } from "./text.js";

export interface Entry {
  readonly path: Path;
  readonly value: unknown;
}

/** A value and everything inside it, each with its path. */
export function entriesOf(value: unknown, path: Path = []): Entry[] {
  const parts: [string | number, unknown][] = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(isRecord(value) ? value : {});
  return [{ path, value }, ...parts.flatMap(([key, part]) => entriesOf(part, [...path, key]))];
}

export const keyOf = (path: Path): string => path.join(".");

export const valueAt = (values: unknown, path: Path): unknown =>
  entriesOf(values).find((entry) => keyOf(entry.path) === keyOf(path))?.value;

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, "");

/** Where the scenario names one of the files. */
export function usesOfFiles(values: unknown, files: Files) {
  return entriesOf(values).flatMap(({ path, value }) =>
    typeof value === "string" && Object.hasOwn(files, baseName(value))
      ? [{ path, written: value, name: baseName(value) }]
      : [],
  );
}

function placeIn(value: unknown): Place | undefined {
  if (!isRecord(value)) return undefined;
  const { x, y, row, col } = value;
  if (typeof x === "number" && typeof y === "number") return { x, y };
  return typeof row === "number" && typeof col === "number" ? { row, col } : undefined;
}

/** The places that the scenario names, each labelled by the end of its key. */
export function placesOf(values: unknown) {
  return entriesOf(values).flatMap(({ path, value }) => {
    const place = placeIn(value);
    const words = path.slice(-2).map((part) => (typeof part === "number" ? part + 1 : part));
    return place ? [{ path, place, label: words.join(" ") }] : [];
  });
}

/** Places in one cell share a pin. */
export function pinsOf(values: unknown, grid: Grid): ViewerPin[] {
  const pins = new Map<number, ViewerPin>();
  for (const { place, label } of placesOf(values)) {
    const cell = findCell(grid, place);
    if (cell !== undefined && !pins.has(cell)) pins.set(cell, { ...cellCenter(grid, cell), label });
  }
  return [...pins.values()];
}

/** Moves the place at `path`, keeping its other keys, or makes one there. */
export function withPlace(text: string, values: unknown, path: Path, at: ViewerPin): string {
  const old = valueAt(values, path);
  const others = Object.entries(isRecord(old) ? old : {}).filter(
    ([key]) => !["x", "y", "row", "col"].includes(key),
  );
  return withValue(text, path, { x: tidy(at.x), y: tidy(at.y), ...Object.fromEntries(others) });
}
