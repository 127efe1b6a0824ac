import { InputError, type DataType, type Registry } from "@vagile/core";
import { checkOptionNames, offerChoices, quote } from "@vagile/core/internal";

/** Settings for both reading and writing. */
export interface FormatOptions {
  /** Holds further `format` plugins, which are tried before the built-in ones. */
  readonly registry?: Registry;
}

/** Settings for reading a raster. */
export interface ReadOptions extends FormatOptions {
  /** The most memory for the cells read at once, or for a gunzipped file. By default 4000 MB. */
  readonly maxMegabytes?: number;
}

/** Settings for writing a raster. */
export interface WriteOptions extends FormatOptions {
  /** By default `float32` if every band is a `Float32Array`, else `float64`: nothing is lost. */
  readonly dataType?: DataType;
}

const DATA_TYPES: readonly DataType[] = ["uint8", "int16", "int32", "float32", "float64"];

export function checkReadOptions(options: ReadOptions): void {
  checkOptionNames("The raster reader", options, ["maxMegabytes", "registry"]);
  const given: unknown = options.maxMegabytes;
  if (given === undefined || (typeof given === "number" && given > 0)) return;
  const message = `maxMegabytes must be a number above 0, got ${quote(given)}.`;
  throw new InputError(message, { key: "maxMegabytes" });
}

export function checkDataType(dataType: unknown): void {
  if (DATA_TYPES.some((known) => known === dataType)) return;
  const choices = offerChoices(String(dataType), DATA_TYPES);
  throw new InputError(`Unknown dataType ${quote(dataType)}. ${choices}`, { key: "dataType" });
}
