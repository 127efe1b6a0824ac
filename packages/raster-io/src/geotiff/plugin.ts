import type { Plugin } from "@vagile/core";
import { isTiff } from "./tags.js";
import { createGeoTiffWriter } from "./writer.js";

/** The GeoTIFF format: reads classic TIFF and BigTIFF, and writes either, Deflate-compressed. */
export const geoTiff: Plugin<"format"> = {
  kind: "format",
  name: "geotiff",
  description: "GeoTIFF (.tif, .tiff), with its sidecar files",
  create: () => ({
    extensions: [".tif", ".tiff"],
    recognizes: isTiff,
    open: async (source) => (await import("./reader.js")).openGeoTiff(source),
    createWriter: createGeoTiffWriter,
  }),
};
