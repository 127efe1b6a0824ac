import { InputError } from "@vagile/core";
import { offerChoices, quote } from "@vagile/core/internal";
import { amountScale } from "./amounts.js";
import { classScale } from "./classes.js";
import { NO_DATA_COLOR, SCHEMES } from "./schemes.js";
import type { ColorOptions, ColorScale } from "./types.js";
import type { ValueSummary } from "./value-summary.js";

const RAMP_KEYS = ["log", "range", "scheme", "reverse"];
const KEYS_BY_SCALE = {
  continuous: RAMP_KEYS,
  intervals: [...RAMP_KEYS, "breaks"],
  classes: ["classes"],
};
export const COLOR_KEYS = ["scale", ...RAMP_KEYS, "breaks", "classes"];
const MOST_INTERVALS = 24;

function refuse(key: string, problem: string): never {
  throw new InputError(`${key} ${problem}`, { key });
}

function checkChoice(key: string, word: string, choices: string[]): void {
  if (!choices.includes(word)) refuse(key, `cannot be "${word}". ${offerChoices(word, choices)}`);
}

const rises = (list: unknown): list is number[] =>
  Array.isArray(list) &&
  list.every((value, at) => Number.isFinite(value) && (at === 0 || value > list[at - 1]));

// Checked by hand, so that a page need not carry a schema library.
function checkOptions(options: ColorOptions, scale: keyof typeof KEYS_BY_SCALE): void {
  const { range, log, breaks = 2, scheme = "viridis", classes = [] } = options;
  checkChoice("scale", scale, Object.keys(KEYS_BY_SCALE));
  checkChoice("scheme", scheme, Object.keys(SCHEMES));
  for (const [key, value] of Object.entries(options)) {
    checkChoice("A colour option", key, COLOR_KEYS);
    if (key === "scale" || !value || KEYS_BY_SCALE[scale].includes(key)) continue;
    refuse(key, `does not apply when scale is "${scale}". Remove it, or choose another scale.`);
  }
  const ends: unknown = range;
  if (range && !(rises(ends) && ends.length === 2)) {
    refuse("range", `must be a low and a higher number, got ${quote(range)}.`);
  }
  if (range && log && range[0] <= 0) {
    refuse("range", `must start above 0 on a log scale, got ${quote(range)}.`);
  }
  const count = typeof breaks === "number" ? breaks : rises(breaks) ? breaks.length - 1 : 0;
  if (!Number.isInteger(count) || count < 1 || count > MOST_INTERVALS) {
    const rule = `a count of 1 to ${MOST_INTERVALS} intervals, or their rising edges`;
    refuse("breaks", `must be ${rule}, got ${quote(breaks)}.`);
  }
  if (typeof breaks !== "number" && (range ?? log)) {
    refuse("breaks", "lists the edges, which leaves nothing for range or log to do. Remove them.");
  }
  const odd = classes.find(({ color }) => color !== undefined && !/^#[\da-f]{6}$/i.test(color));
  if (odd) refuse("classes", `must have colours written as #RRGGBB, got ${quote(odd.color)}.`);
}

/** Makes the colours and legend for values, in which no-data and zero each have their own colour. */
export function createColorScale(values: ValueSummary, options: ColorOptions = {}): ColorScale {
  const implied = options.breaks === undefined ? "continuous" : "intervals";
  const scale = options.scale ?? (options.classes ? "classes" : implied);
  checkOptions(options, scale);
  const made =
    scale === "classes"
      ? classScale(values, options.classes ?? [])
      : amountScale(values, { ...options, scale });
  if (!values.hasNoData) return made;
  return { ...made, swatches: [...made.swatches, { color: NO_DATA_COLOR, label: "No data" }] };
}
