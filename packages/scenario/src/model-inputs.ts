import {
  InputError,
  isInputError,
  resolvePlugin,
  type Band,
  type ByteSource,
  type ModelInputs,
  type PluginChoice,
  type PluginKind,
  type Raster,
  type RasterSource,
  type Registry,
} from "@vagile/core";
import { choosePlugin, isRecord } from "@vagile/core/internal";
import { openRaster } from "@vagile/raster-io";
import { withDefaults } from "./defaults.js";
import { readTable, readText } from "./read-text.js";

interface InputServices {
  readonly registry: Registry;
  readonly open: (path: string) => Promise<ByteSource>;
  readonly warn: (message: string) => void;
  /** Hears of each plugin chosen: as it was written, and with its defaults spelt out. */
  readonly onPlugin: (key: string, choice: unknown, spelledOut: unknown) => void;
}

/** What a model reads its scenario's files and plugins through. */
export function createModelInputs({ registry, open, warn, onPlugin }: InputServices): ModelInputs {
  const reading =
    <Content>(read: (source: ByteSource) => Promise<Content>) =>
    async (key: string, path: string) => {
      try {
        return await read(await open(path));
      } catch (cause) {
        if (!isInputError(cause)) throw cause;
        throw new InputError(`${key}: ${cause.message}`, { key, file: cause.file ?? path, cause });
      }
    };
  const openMap = (source: ByteSource) => openRaster(source, { registry });
  return {
    openMap: reading(openMap),
    readMap: reading(async (source) => readBands(await openMap(source))),
    readTable: reading(readTable),
    readText: reading(readText),
    plugin(kind, key, choice) {
      const product = resolvePlugin(kind, choice, registry, key);
      onPlugin(key, choice, spellOut(kind, choice, registry));
      return product;
    },
    warn,
  };
}

async function readBands(source: RasterSource): Promise<Raster> {
  const bands: Band[] = [];
  for (let band = 0; band < source.bandCount; band++) bands.push(await source.readBand(band));
  return { grid: source.grid, bands, bandNames: source.bandNames, file: source.file };
}

/** A choice as a scenario would write it with every default given. */
function spellOut<Kind extends PluginKind>(
  kind: Kind,
  choice: PluginChoice<Kind>,
  registry: Registry,
): unknown {
  const written: unknown = choice;
  const isNamed =
    typeof written === "string" || (isRecord(written) && typeof written.name === "string");
  if (!isNamed) return choice;
  const { plugin, parameters } = choosePlugin(kind, choice, registry);
  const filled = withDefaults(isRecord(written) ? written : {}, parameters);
  return Object.keys(filled).some((key) => key !== "name")
    ? { name: plugin.name, ...filled }
    : choice;
}
