import { InputError, isInputError, type Raster, type RasterSource } from "@vagile/core";
import {
  checkSameGrid,
  checkSameNoData,
  checkValues,
  describeMap,
  gather,
  onlyBand,
  toSource,
  type Layer,
} from "@vagile/core/internal";
import type { Capacity } from "@vagile/single-species";
import {
  notNegative,
  prepareCapacity,
  readLayer,
  unpackCapacity,
  type Species,
} from "@vagile/single-species/internal";
import type { PerSpecies } from "../options.js";
import { bySpecies, describeSpecies, isList, isMap, keyOf } from "./per-species.js";

/** One species' capacity as it was given. */
export interface GivenCapacity {
  readonly key: string;
  readonly capacity: Capacity;
  /** The first band, unless the capacity is a number. */
  readonly first?: Layer;
  readonly times?: readonly number[];
}

/** Each species' band of a map that has one for each, or one for all. */
async function splitBands(key: string, map: RasterSource, names: readonly string[]) {
  if (map.bandCount !== 1 && map.bandCount !== names.length) {
    const change = key === "capacity" ? " To change it through time, list a map per species." : "";
    throw new InputError(
      `${describeMap(key, map)} has ${map.bandCount} bands, but there are ` +
        `${describeSpecies(names)}. Give a band for each, or one for all.${change}`,
      { key, file: map.file },
    );
  }
  const layers: Layer[] = [];
  for (let band = 0; band < map.bandCount; band++) layers.push(await readLayer(key, map, band));
  return names.map((_, index) => layers[index % layers.length]);
}

export async function splitCapacity(
  given: PerSpecies<Capacity>,
  names: readonly string[],
): Promise<GivenCapacity[]> {
  if (isMap(given)) {
    const layers = await splitBands("capacity", toSource("capacity", given), names);
    return layers.map((first) => {
      const { key, grid, file, values } = first;
      return { key, first, capacity: { grid, file, bands: [values] } };
    });
  }
  const split: GivenCapacity[] = [];
  for (const [index, capacity] of bySpecies("capacity", given, names).entries()) {
    const key = keyOf("capacity", given, index);
    const { map, times } = unpackCapacity(key, capacity);
    split.push({ key, capacity, times, first: map && (await readLayer(key, map, 0)) });
  }
  return split;
}

export async function splitInitial(
  given: PerSpecies<Raster | number>,
  names: readonly string[],
): Promise<readonly (Layer | number)[]> {
  if (!isList(given) && typeof given !== "number") {
    return splitBands("initial", toSource("initial", given), names);
  }
  return bySpecies("initial", given, names).map((one, index) => {
    if (typeof one === "number") return one;
    const key = keyOf("initial", given, index);
    return { key, values: onlyBand(key, one), file: one.file, grid: one.grid };
  });
}

/** The layer whose grid and no-data cells all others must have. */
export function chooseReference(layers: readonly (Layer | number | undefined)[]): Layer {
  const reference = layers.find((layer) => typeof layer === "object");
  if (reference) return reference;
  throw new InputError(
    "Neither capacity nor initial holds a map, so there is no grid. Give a map for one of them.",
    { key: "capacity" },
  );
}

function checkSharedArea(reference: Layer, layer: Layer): void {
  checkSameGrid(reference, layer);
  try {
    checkSameNoData(reference, layer);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { message, key, file, cells } = error;
    throw new InputError(
      `${message} All species share one study area: where a cell does not suit one, give it a capacity of 0.`,
      { key, file, cells },
    );
  }
}

export function checkCapacity(
  { key, capacity, first }: GivenCapacity,
  reference: Layer,
  time: number,
): Promise<Species["capacity"]> {
  // Checked here first, to say what a community does about cells that suit only some species.
  if (first) {
    gather([
      checkSharedArea.bind(undefined, reference, first),
      checkValues.bind(undefined, first, notNegative),
    ]);
  }
  return prepareCapacity(key, capacity, { reference, first, time, spareBands: true });
}
