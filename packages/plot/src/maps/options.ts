import { InputError, type Raster, type RasterSource, type RunControl } from "@vagile/core";
import { checkSameGrid, toSource, validate } from "@vagile/core/internal";
import * as z from "zod";
import { COLOR_KEYS } from "../colors/scale.js";
import type { ColorOptions } from "../colors/types.js";
import { figureKeys, type FigureOptions } from "../svg/figure.js";

/** One of several maps that share a picture, such as a species' abundance. */
export interface LabelledMap {
  /** Written above its panels. */
  readonly label: string;
  /** On the same grid, and with as many bands, as the others. */
  readonly map: Raster | RasterSource;
}

/** What {@link drawMap} takes. */
export interface MapOptions
  extends FigureOptions, ColorOptions, Pick<RunControl, "signal" | "onProgress"> {
  /** One map, or several to draw on one scale with a row of panels each. */
  readonly map: Raster | RasterSource | readonly LabelledMap[];
  /** The bands to draw, counted from 0. By default all of up to six, or else four evenly spaced. */
  readonly bands?: readonly number[];
  /** Written above the legend. */
  readonly unit?: string;
  /** How many panels stand side by side. */
  readonly columns?: number;
  /** Gives each of several maps a column of panels in place of a row. */
  readonly transpose?: boolean;
  /** The most that the panels take together, in pixels. */
  readonly height?: number;
}

const schema = z.strictObject({
  ...figureKeys,
  // The colour scale checks its own options.
  ...Object.fromEntries(COLOR_KEYS.map((key) => [key, z.unknown().optional()])),
  map: z.unknown(),
  bands: z.array(z.int().min(0)).min(1).optional(),
  unit: z.string().optional(),
  columns: z.int().min(1).optional(),
  transpose: z.boolean().default(false),
  height: z.number().min(80).max(8000).optional(),
  signal: z.unknown().optional(),
  onProgress: z.unknown().optional(),
});

export interface Layer {
  readonly label: string;
  readonly source: RasterSource;
}

const named = (key: string, { grid, file }: RasterSource) => ({ key, grid, file });

const isList = (map: MapOptions["map"]): map is readonly LabelledMap[] => Array.isArray(map);

function layersOf(given: MapOptions["map"]): Layer[] {
  const maps = isList(given) ? given : [{ label: "", map: given }];
  if (maps.length === 0)
    throw new InputError("map is an empty list. Give one map or more.", { key: "map" });
  const layers = maps.map(({ label, map }) => ({ label, source: toSource(label || "map", map) }));
  const [first] = layers;
  for (const { label, source } of layers.slice(1)) {
    checkSameGrid(named(first.label, first.source), named(label, source));
    if (source.bandCount === first.source.bandCount) continue;
    throw new InputError(
      `${label} has ${source.bandCount} bands but ${first.label} has ${first.source.bandCount}. Draw them apart.`,
      { key: "map" },
    );
  }
  return layers;
}

/** `count` of the numbers from 0 to `total - 1`, with the first and the last. */
export function evenlySpaced(total: number, count: number): number[] {
  const length = Math.min(total, count);
  return Array.from({ length }, (_, at) =>
    Math.round((at * (total - 1)) / Math.max(1, length - 1)),
  );
}

export function readMapOptions(
  caller: string,
  options: MapOptions,
  defaultBands: (count: number) => number[],
) {
  const settings = validate(schema, options, { label: caller });
  const layers = layersOf(options.map);
  const { bandCount, grid } = layers[0].source;
  const bands = settings.bands ?? defaultBands(bandCount);
  const missing = bands.find((band) => band >= bandCount);
  if (missing !== undefined) {
    const problem = `bands holds ${missing}, but the map's bands are 0 to ${bandCount - 1}.`;
    throw new InputError(problem, { key: "bands" });
  }
  const colors: ColorOptions = Object.fromEntries(
    Object.entries(options).filter(([key]) => COLOR_KEYS.includes(key)),
  );
  const { signal, onProgress } = options;
  return { ...settings, layers, grid, bands, colors, control: { signal, onProgress } };
}

export type MapSettings = ReturnType<typeof readMapOptions>;
