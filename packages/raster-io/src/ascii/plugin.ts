import type { Plugin, RasterWriter } from "@vagile/core";
import { checkDataType } from "../options.js";
import { decodeText } from "../text-encoding.js";
import { inTurn } from "../writer-turns.js";

/** The ESRI ASCII grid format: one band as text, with its CRS in a `.prj`. Read and written. */
export const asciiGrid: Plugin<"format"> = {
  kind: "format",
  name: "ascii-grid",
  description: "ESRI ASCII grid (.asc, .txt), with its .prj",
  create: () => ({
    extensions: [".asc", ".txt"],
    recognizes: (head) => /^\s*n(cols|rows)\s+\d/i.test(decodeText(head)),
    open: async (source) => (await import("./reader.js")).openAsciiGrid(source),
    createWriter(sink, grid, dataType) {
      checkDataType(dataType);
      let loading: Promise<RasterWriter> | undefined;
      const writer = () =>
        (loading ??= import("./writer.js").then(({ createAsciiWriter }) =>
          createAsciiWriter(sink, grid, dataType),
        ));
      return inTurn(sink.name, {
        write: async (values, bandName) => (await writer()).write(values, bandName),
        close: async () => (await writer()).close(),
      });
    },
  }),
};
