import { InputError, type Band, type RasterSource } from "@vagile/core";
import {
  checkLayer,
  checkSameGrid,
  describeMap,
  gatherAsync,
  isRecord,
  toSource,
  validate,
  type Layer,
} from "@vagile/core/internal";
import * as z from "zod";
import type { Capacity, InterpolatedCapacity } from "../options.js";
import { interpolate } from "./interpolation.js";
import { requiredOption, timesKey } from "./keys.js";
import { notNegative, readLayer, spreadNumber } from "./maps.js";

/** A species' checked capacity through time. */
export interface CapacitySeries {
  readonly changes: boolean;
  /** Gives one run's reader. What it returns holds until it is called again. */
  reader(): (step: number) => Promise<Band>;
}

function isInterpolated(capacity: Capacity): capacity is InterpolatedCapacity {
  return isRecord(capacity) && !("grid" in capacity);
}

/** The map of a capacity, if it has one, and the steps of its bands, if they are given. */
export function unpackCapacity(key: string, capacity: Capacity) {
  if (typeof capacity === "number") return {};
  if (!isInterpolated(capacity)) return { map: toSource(key, capacity) };
  const form = z.strictObject({
    map: requiredOption<InterpolatedCapacity["map"]>(),
    times: timesKey(),
  });
  const { map, times } = validate(form, capacity, { label: key, key });
  return { map: toSource(key, map), times };
}

function stepsOfBands(key: string, map: RasterSource, given: number[] | undefined, time: number) {
  const times = given ?? (map.bandCount === 2 ? [1, time] : []);
  const refuse = (fault: string) => {
    throw new InputError(`${key}.times is [${times.join(", ")}], but ${fault}.`, {
      key: `${key}.times`,
    });
  };
  if (times.length !== map.bandCount) {
    refuse(
      `${describeMap(key, map)} has ${map.bandCount} bands. Give two or more bands, and a step for each`,
    );
  }
  if (times[0] !== 1) refuse("the first band must hold at step 1. Start the list with 1");
  if (new Set(times).size < times.length) refuse("a step can have only one band. List each once");
  if (Math.max(...times) !== time)
    refuse(`time is ${time}. Make the largest of them equal to time`);
  return times;
}

interface CapacityContext {
  readonly reference: Layer;
  /** The capacity's first band, if it is already read. */
  readonly first?: Layer;
  readonly time: number;
  /** Whether a band per step may go on past the last step. */
  readonly spareBands: boolean;
}

/** Checks every band, one at a time. */
export async function prepareCapacity(
  key: string,
  capacity: Capacity,
  { reference, first, time, spareBands }: CapacityContext,
): Promise<CapacitySeries> {
  const constant = (values: Band) => ({
    changes: false,
    reader: () => () => Promise.resolve(values),
  });
  const { map, times: given } = unpackCapacity(key, capacity);
  if (!map) return constant(spreadNumber(key, Number(capacity), reference, [notNegative]));

  checkSameGrid(reference, { key, file: map.file, grid: map.grid });
  const times = isInterpolated(capacity) ? stepsOfBands(key, map, given, time) : undefined;
  const { bandCount } = map;
  if (!times && bandCount > 1 && (spareBands ? bandCount < time : bandCount !== time)) {
    throw new InputError(
      `${describeMap(key, map)} has ${bandCount} bands, but time is ${time}. Give one band, ` +
        `a band for each step, or { map, times } to interpolate between the bands.`,
      { key, file: map.file },
    );
  }
  async function checkBand(source: RasterSource, band: number) {
    const layer = band === 0 && first ? first : await readLayer(key, source, band);
    const inMiddle = times && times[band] !== 1 && times[band] !== time;
    checkLayer(reference, inMiddle ? withGapsFilled(layer, reference) : layer, [notNegative]);
    return layer.values;
  }
  if (bandCount === 1) return constant(await checkBand(map, 0));
  const length = times ? bandCount : Math.min(bandCount, time);
  await gatherAsync(
    Array.from({ length }, (_, band) => async () => {
      await checkBand(map, band);
    }),
  );
  return {
    changes: true,
    reader: () =>
      times ? interpolate(map, times, reference.values) : (step) => map.readBand(step - 1),
  };
}

/** A middle band may lack cells, which are interpolated across; it may not have extra ones. */
function withGapsFilled(layer: Layer, reference: Layer): Layer {
  const values = layer.values.map((value, cell) =>
    Number.isNaN(value) ? reference.values[cell] : value,
  );
  return { ...layer, values };
}
