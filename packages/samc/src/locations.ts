import { InputError } from "@vagile/core";
import {
  cellOfPlace,
  describeCell,
  isRecord,
  nearest,
  offerChoices,
  placeKey,
  quote,
  validate,
} from "@vagile/core/internal";
import { areaOf, type States } from "./chain.js";
import { findSorted } from "./sorted.js";

const MOST_NAMES_LISTED = 30;
let placeSchema: ReturnType<typeof placeKey> | undefined;

/** The state at a location. */
export function stateAt(states: States, location: unknown, key: string): number {
  if (typeof location === "number") return numbered(states, location, key);
  if (typeof location === "string") return named(states, location, key);
  if (isRecord(location) && !ArrayBuffer.isView(location)) return placed(states, location, key);
  throw new InputError(
    `${key} must be a state's number or name, { x, y } or { row, col }, got ${quote(location)}.`,
    { key },
  );
}

function numbered({ size, area }: States, state: number, key: string): number {
  if (Number.isInteger(state) && state >= 0 && state < size) return state;
  const hint = area ? " Only cells with data are states; { row, col } picks a cell." : "";
  throw new InputError(
    `${key} must be a state number from 0 to ${size - 1}, got ${state}.${hint}`,
    { key },
  );
}

function named({ names, area }: States, name: string, key: string): number {
  if (!names) {
    const forms = area ? "a state number, { x, y } or { row, col }" : "a state number";
    throw new InputError(
      `${key} is ${quote(name)}, but this chain's states have no names. Give ${forms}.`,
      { key },
    );
  }
  const state = names.indexOf(name);
  if (state >= 0) return state;
  throw new InputError(
    `${key}: no transient state is named ${quote(name)}. ${offer(name, names)}`,
    {
      key,
    },
  );
}

function offer(name: string, names: readonly string[]): string {
  if (names.length <= MOST_NAMES_LISTED) return offerChoices(name, names);
  const guess = nearest(name, names);
  return guess ? `Did you mean "${guess}"?` : `The names begin ${quote(names.slice(0, 5))}.`;
}

function placed(states: States, location: object, key: string): number {
  const { grid, cells } = areaOf(states, key);
  const place = validate((placeSchema ??= placeKey()), location, { label: key, key });
  const cell = cellOfPlace(grid, place, key);
  const state = findSorted(cells, cell);
  if (state >= 0) return state;
  throw new InputError(
    `${key}: ${describeCell(grid, cell)} has no data, so it is not a state. Choose a cell with data.`,
    { key, cells: [cell] },
  );
}
