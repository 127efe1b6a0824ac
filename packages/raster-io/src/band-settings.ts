import type { Band } from "@vagile/core";
import { quote } from "@vagile/core/internal";
import { refusal } from "./refusals.js";

/** What a file says about one band, besides its cells. Keys that it leaves open are absent. */
export interface BandSettings {
  name?: string;
  noData?: number;
  scale?: number;
  offset?: number;
}

/** Programs shorten the lowest float32 in many ways; all of them lie below this. */
const NEAR_FLOAT32_MIN = -3.39e38;

/** A number as C programs print it, with their words for NaN and infinity. */
export function toNumber(text: string): number | undefined {
  const word = text.trim().toLowerCase();
  if (/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/.test(word))
    return Number(word.replace(",", "."));
  if (/^[+-]?(nan?|nan\(\w*\)|1\.#(qnan|snan|ind)\d*)$/.test(word)) return NaN;
  if (!/^[+-]?(inf|infinity|1\.#inf\d*)$/.test(word)) return undefined;
  return word.startsWith("-") ? -Infinity : Infinity;
}

export function parseNumber(file: string, what: string, text: string): number {
  const value = toNumber(text);
  if (value !== undefined) return value;
  throw refusal(file, `gives its ${what} as ${quote(text)}, which is not a number. Correct it.`);
}

export const isScaled = ({ scale = 1, offset = 0 }: BandSettings) => scale !== 1 || offset !== 0;

function blankEqual(values: Band, marker: number): void {
  for (let cell = 0; cell < values.length; cell++) if (values[cell] === marker) values[cell] = NaN;
}

function blankUpTo(values: Band, limit: number): void {
  for (let cell = 0; cell < values.length; cell++) if (values[cell] <= limit) values[cell] = NaN;
}

/** Turns stored values into what they mean, in place: no-data first, then scale and offset. */
export function applySettings(
  values: Band,
  settings: BandSettings,
  storedAsFloat32: boolean,
): void {
  const { noData = NaN, scale = 1, offset = 0 } = settings;
  if (noData <= NEAR_FLOAT32_MIN)
    blankUpTo(values, Math.max(NEAR_FLOAT32_MIN, Math.fround(NEAR_FLOAT32_MIN)));
  else if (!Number.isNaN(noData))
    blankEqual(values, storedAsFloat32 ? Math.fround(noData) : noData);
  if (!isScaled(settings)) return;
  for (let cell = 0; cell < values.length; cell++) values[cell] = values[cell] * scale + offset;
}
