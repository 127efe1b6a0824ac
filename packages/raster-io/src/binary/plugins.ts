import type { Plugin } from "@vagile/core";
import { decodeText } from "../text-encoding.js";

/** The native format of R's raster package: a `.grd` header with its cells in a `.gri`. Read only. */
export const rRaster: Plugin<"format"> = {
  kind: "format",
  name: "r-raster",
  description: "R raster (.grd with .gri)",
  create: () => ({
    extensions: [".grd", ".gri"],
    recognizes: (head) => /^\s*\[(general|georeference)\]/i.test(decodeText(head)),
    open: async (source) => (await import("./r-raster.js")).openRRaster(source),
  }),
};

/** ESRI's binary grids, whose cells are described by a `.hdr` beside them. Read only. */
export const esriBinary: Plugin<"format"> = {
  kind: "format",
  name: "esri-binary",
  description: "ESRI binary grid (.bil, .bip, .bsq or .flt, with .hdr)",
  create: () => ({
    extensions: [".bil", ".bip", ".bsq", ".flt"],
    open: async (source) => (await import("./esri.js")).openEsriBinary(source),
  }),
};
