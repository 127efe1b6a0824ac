import { cellAt, InputError } from "@vagile/core";
import type { Grid, Place, Site, Table } from "@vagile/core";
import { describeMap, describePlace, explainOutside, readPoints } from "@vagile/core/internal";
import { describeSteps, type Truth } from "./truth.js";

/** A place to survey, with the step of the visit as `time` or `time_step`, or without one. */
export type SiteChoice = Place & { readonly time?: number; readonly time_step?: number };

function pointOf(grid: Grid, place: Place) {
  if ("x" in place) return { x: place.x, y: place.y };
  const x = grid.left + (place.col + 0.5) * grid.cellWidth;
  return { x, y: grid.top - (place.row + 0.5) * grid.cellHeight };
}

function listPoints(list: readonly SiteChoice[], grid: Grid, key: string) {
  return list.map((site, index) => {
    const row = index + 1;
    if (site.time !== undefined && site.time_step !== undefined) {
      throw new InputError(`${key}: site ${row} has both time and time_step. Keep one.`, { key });
    }
    return { ...pointOf(grid, site), time: site.time ?? site.time_step, row };
  });
}

/** Checks the sites against the map and its steps. Those without a count draw warnings. */
export function checkSites(
  given: Table | readonly SiteChoice[],
  { grid, valid, times }: Truth,
  key: string,
): { sites: Site[]; warnings: string[] } {
  const table = "rows" in given ? given : undefined;
  const points = "rows" in given ? readPoints(given, key) : listPoints(given, grid, key);
  const [name, item] = [
    describeMap(key, table ?? {}),
    table ? (table.lines ? "line" : "row") : "site",
  ];
  const steps = new Set(times);
  const timed = points.some(({ time }) => time !== undefined);
  const untimely = points.find(({ time }) => (time === undefined ? timed : !steps.has(time)));
  if (untimely) {
    const fault =
      untimely.time === undefined
        ? "has no time, but others have. Give every site a time, or none"
        : `has time ${untimely.time}, but the steps to survey are ${describeSteps(times)}. Correct it, or remove the ${item}`;
    throw new InputError(`${name}: ${item} ${untimely.row} ${fault}.`, { key, file: table?.file });
  }

  const cells = points.map(({ x, y }) => cellAt(grid, x, y));
  const warnings: string[] = [];
  function warnOf(where: string, holds: (cell?: number) => boolean, tell: (at: Place) => string) {
    const found = points.filter((_, index) => holds(cells[index]));
    if (found.length === 0) return;
    const [{ x, y, row }] = found;
    warnings.push(
      `${name}: n is missing for ${found.length} of ${points.length} sites, ${where}. ` +
        `The first is ${item} ${row}: ${tell({ x, y })}`,
    );
  }
  warnOf(
    "off the map",
    (cell) => cell === undefined,
    (at) => explainOutside(grid, at),
  );
  warnOf(
    "on cells without data",
    (cell) => cell !== undefined && !valid[cell],
    (at) => `${describePlace(at)}.`,
  );
  return { sites: points.map(({ x, y, time }) => ({ x, y, time })), warnings };
}
