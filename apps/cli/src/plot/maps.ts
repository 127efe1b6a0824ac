import { basename, parse } from "node:path";
import { InputError, type RasterSource, type Registry } from "@vagile/core";
import type { ColorOptions, MapOptions } from "@vagile/plot";
import { openRasterFile } from "@vagile/raster-io/node";
import type { MapRecord } from "@vagile/scenario";
import type { Found } from "./find-outputs.js";
import { allowOnly, findNames, type PlotFlags } from "./flags.js";

const COLOR_FLAGS = ["scale", "log", "range", "scheme", "reverse", "breaks"] as const;
/** The layers of a result are all drawn, up to this many. */
const MOST_LAYERS = 16;

function pickBands(
  { bandCount, bandNames = [] }: RasterSource,
  flags: PlotFlags,
): number[] | undefined {
  const { steps, bands, species } = flags;
  if ([steps, bands, species].filter(Boolean).length > 1) {
    throw new InputError(
      "--steps, --bands and --species each pick bands of this map. Give only one.",
    );
  }
  const times = bandNames.map((name) => /^t_(\d+)$/.exec(name)?.[1] ?? "");
  const isOverTime = times.length > 0 && !times.includes("");
  if (steps && !isOverTime)
    throw new InputError("This map's bands are not steps. Pick them with --bands.");
  if (species && isOverTime)
    throw new InputError("This map is not parted by species. Remove --species.");
  if (steps) return findNames("--steps", steps.map(String), times);
  if (species) return findNames("--species", species, bandNames);
  return bands?.map((band) => {
    if (bandNames.includes(band) || !/^\d+$/.test(band))
      return findNames("--bands", [band], bandNames)[0];
    if (Number(band) >= 1 && Number(band) <= bandCount) return Number(band) - 1;
    throw new InputError(`--bands cannot be ${band}. Use 1 to ${bandCount}.`);
  });
}

function colorsOf(flags: PlotFlags, declared?: MapRecord): ColorOptions {
  const { log, range, scheme, reverse } = flags;
  const breaks = flags.breaks?.length === 1 ? flags.breaks[0] : flags.breaks;
  const scale = flags.scale ?? (breaks === undefined ? declared?.scale : "intervals");
  const classes = scale === "classes" ? declared?.classes : undefined;
  return { scale, classes, breaks, log, range, scheme, reverse };
}

/** What to draw of some map files, from their declarations and the flags. */
export async function mapOptions(
  { maps, family }: { maps: readonly Found<MapRecord>[]; family?: string },
  flags: PlotFlags,
  { registry, animated }: { registry: Registry; animated: boolean },
): Promise<MapOptions> {
  const pickers = ["output", "steps", "bands", "species", "unit", "columns"] as const;
  allowOnly(flags, animated ? "an animation" : "a still map", [
    ...pickers,
    ...COLOR_FLAGS,
    animated ? "fps" : "transpose",
  ]);
  const labels = maps.map(({ path }) => (family ? parse(path).name.slice(family.length + 1) : ""));
  const chosen =
    family && flags.species ? findNames("--species", flags.species, labels) : [...maps.keys()];
  const map = await Promise.all(
    chosen.map(async (at) => ({
      label: labels[at],
      map: await openRasterFile(maps[at].path, { registry }),
    })),
  );
  const [{ path, declared }] = maps;
  const { bandCount } = map[0].map;
  if (animated && bandCount === 1) {
    throw new InputError(
      `${path} has one band, so nothing would move. Write a .png, or run again with record: all.`,
    );
  }
  const allLayers = declared?.bands === "layers" && bandCount <= MOST_LAYERS;
  const picked = pickBands(map[0].map, family ? { ...flags, species: undefined } : flags);
  const title = family ? family[0].toUpperCase() + family.slice(1) : declared?.title;
  const { width, height, columns, transpose } = flags;
  return {
    ...{ map, width, height, columns, transpose },
    ...colorsOf(flags, declared),
    bands: picked ?? (allLayers ? [...Array(bandCount).keys()] : undefined),
    title: flags.title ?? title ?? basename(path),
    unit: flags.unit ?? declared?.unit,
  };
}
