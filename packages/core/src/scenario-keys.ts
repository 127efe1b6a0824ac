import * as z from "zod";
import { InputError } from "./errors.js";
import type { PluginKind } from "./plugins/plugin.js";

// The `input` marks let forms and editors offer a file or plugin picker for a key.

/** A scenario key that holds the path of a raster file. */
export const mapPathKey = () =>
  z.string("must be the path of a raster file").min(1).meta({ input: "map" });

/** A scenario key that holds a map: a path, or a number for every cell of another map's grid. */
export const mapKey = () =>
  z
    .union([z.string().min(1), z.number()], "must be the path of a raster file, or a number")
    .meta({ input: "map" });

/** A scenario key that holds the path of a table. */
export const tablePathKey = () =>
  z.string("must be the path of a table").min(1).meta({ input: "table" });

/** A scenario key that chooses a plugin. */
export const pluginKey = (kind: PluginKind) =>
  z
    .union(
      [z.string(), z.looseObject({ name: z.string() }), z.looseObject({ formula: z.string() })],
      `must be a ${kind} plugin's name, { name, ...parameters } or { formula, ...constants }`,
    )
    .meta({ input: "plugin", kind });

/** Which steps of a map over time are kept. */
export type RecordChoice = "all" | "last" | readonly number[];

/** The scenario key `record`. */
export const recordKey = () =>
  z
    .union(
      [z.enum(["all", "last"]), z.array(z.int().min(0))],
      "must be all, last or a list of steps",
    )
    .default("all")
    .describe("The steps to keep as maps: all, last, or a list");

/** Refuses listed steps that a run cannot give, or not in that order. */
export function checkRecord(record: RecordChoice, first: number, last: number): void {
  if (typeof record === "string") return;
  record.forEach((step, index) => {
    const fault =
      step < first || step > last
        ? `but the steps run from ${first} to ${last}. Remove it, or run for longer`
        : index > 0 && step <= record[index - 1]
          ? `after step ${record[index - 1]}. List each step once, in rising order`
          : undefined;
    if (fault) throw new InputError(`record lists step ${step}, ${fault}.`, { key: "record" });
  });
}

/** Whether a step is kept; `isLast` also holds where a run ends early. */
export function isRecorded(record: RecordChoice, step: number, isLast: boolean): boolean {
  return record === "all" || (record === "last" ? isLast : record.includes(step));
}
