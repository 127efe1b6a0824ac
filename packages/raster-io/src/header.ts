import { quote } from "@vagile/core/internal";
import { parseNumber } from "./band-settings.js";
import type { Geotransform } from "./placement.js";
import { refusal } from "./refusals.js";

/** The keys and values of a text header. Keys are asked for in lower case. */
export interface Header {
  readonly file: string;
  text(key: string): string | undefined;
  optional(key: string): number | undefined;
  number(key: string): number;
  /** A whole number of at least `least`. */
  count(key: string, fallback?: number, least?: number): number;
  choice<Value>(key: string, choices: Record<string, Value>, fallback?: Value): Value;
}

export function createHeader(file: string, entries: Iterable<readonly [string, string]>): Header {
  const values = new Map<string, string[]>();
  for (const [name, value] of entries) {
    const key = name.trim().toLowerCase();
    if (!values.has(key)) values.set(key, []);
    values.get(key)?.push(value.trim());
  }
  const refuse = (problem: string): never => {
    throw refusal(file, `${problem}. Correct the header, or export the raster again.`);
  };
  const missing = (key: string) => refuse(`has no ${key} in its header`);
  const wrong = (key: string, must: string) =>
    refuse(`gives its ${key} as ${quote(text(key))}, but it must be ${must}`);
  function text(key: string): string | undefined {
    const given = [...new Set(values.get(key))];
    if (given.length > 1) refuse(`gives its ${key} more than once, as ${quote(given)}`);
    return given.at(0) || undefined;
  }
  function optional(key: string): number | undefined {
    const word = text(key);
    return word === undefined ? undefined : parseNumber(file, key, word);
  }
  return {
    ...{ file, text, optional },
    number: (key) => optional(key) ?? missing(key),
    count(key, fallback, least = 1) {
      const value = optional(key) ?? fallback ?? missing(key);
      if (Number.isSafeInteger(value) && value >= least) return value;
      return wrong(key, `a whole number of ${least} or more`);
    },
    choice(key, choices, fallback) {
      const word = text(key)?.toUpperCase();
      if (word === undefined) return fallback ?? missing(key);
      if (Object.hasOwn(choices, word)) return choices[word];
      return wrong(key, `one of ${Object.keys(choices).join(", ")}`);
    },
  };
}

/** A line of ESRI's headers: a key, then its value. */
export function splitEsriLine(line: string): [key: string, value: string] {
  const [key = "", ...value] = line.split(/[\s;=:]+/).filter(Boolean);
  return [key, value.join(" ")];
}

export function cellSide(header: Header, key: string): number {
  const side = header.number(key);
  if (side > 0) return side;
  throw refusal(header.file, `gives its ${key} as ${side}, but it must be above 0. Correct it.`);
}

/** The grid that the keys of an ASCII grid describe, from its lower left. */
export function lowerLeftTransform(header: Header, height: number): Geotransform {
  const side = (...keys: string[]) =>
    cellSide(header, keys.find((key) => header.text(key)) ?? "cellsize");
  const [dx, dy] = [side("dx", "xdim"), side("dy", "ydim")];
  const edge = (axis: string, step: number) => {
    const centre = header.optional(`${axis}llcenter`) ?? header.optional(`${axis}llcentre`);
    return centre === undefined ? header.number(`${axis}llcorner`) : centre - step / 2;
  };
  return [edge("x", dx), dx, 0, edge("y", dy) + height * dy, 0, -dy];
}

export const esriNoData = (header: Header) =>
  header.optional("nodata_value") ?? header.optional("nodata");
