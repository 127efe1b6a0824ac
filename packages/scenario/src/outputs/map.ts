import {
  createGrid,
  createRegistry,
  resolvePlugin,
  type Band,
  type ByteSink,
  type MapOutput,
  type RasterWriter,
} from "@vagile/core";
import { geoTiff } from "@vagile/raster-io";
import type { OpenOutput, OutputStore } from "./store.js";

export const MAP_EXTENSION = ".tif";

interface MapServices {
  readonly store: OutputStore;
  readonly warn: (message: string) => void;
}

function startGeoTiff(sink: ByteSink, { grid, dataType }: MapOutput): RasterWriter {
  const { createWriter } = resolvePlugin("format", geoTiff, createRegistry());
  if (!createWriter) throw new Error("The GeoTIFF format has no writer.");
  return createWriter(sink, createGrid(grid), dataType);
}

export function openMap(
  file: string,
  about: MapOutput,
  { store, warn }: MapServices,
): OpenOutput<[Band, string?]> {
  const { dataType, title, unit, bands = "layers", scale = "continuous", classes } = about;
  const target = store.create(file);
  const bandNames: string[] = [];
  const sidecars: string[] = [];
  const sink: ByteSink = {
    name: file,
    write: (bytes, offset) => target.write(bytes, offset),
    async writeSibling(name, bytes) {
      const sidecar = store.create(name);
      sidecars.push(name);
      await sidecar.write(bytes, 0);
      await sidecar.close();
    },
  };
  let writer: RasterWriter | undefined;
  return {
    async write(values, bandName) {
      writer ??= startGeoTiff(sink, about);
      await writer.write(values, bandName);
      bandNames.push(bandName ?? "");
    },
    async close() {
      if (!writer) {
        warn(`${file} is not written, because the run gave it no band.`);
        return undefined;
      }
      await writer.close();
      await target.close();
      const { population, plannedBands } = about;
      const endedEarly = plannedBands && plannedBands.join() !== bandNames.join();
      const declared = { title, ...(unit !== undefined && { unit }), dataType, bands, scale };
      return {
        file,
        kind: "map",
        ...declared,
        ...(classes && { classes }),
        ...(population && { population }),
        bandNames,
        ...(endedEarly && { plannedBands }),
        ...(sidecars.length > 0 && { sidecars }),
      };
    },
  };
}
