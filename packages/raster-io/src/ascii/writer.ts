import type { Band, ByteSink, DataType, Grid, RasterWriter } from "@vagile/core";
import { checkValues, quote } from "@vagile/core/internal";
import { CELL_TYPES, fitsIn } from "../cell-types.js";
import { prjText } from "../crs/prj-text.js";
import { withExtension } from "../file-names.js";
import { refusal } from "../refusals.js";
import { writeBandName } from "../sidecars/aux-xml.js";

const CHUNK_CHARACTERS = 2 ** 18;
/** The first of these that is not among the data stands for no-data. */
const MARKERS = [-9999, -99999, -999999, -9999999];
/** Cells are square if that moves no row by this share of a cell. */
const NEGLIGIBLE_DRIFT = 1e-7;

function headerText(grid: Grid, noData: string): string {
  const { width, height, left, top, cellWidth, cellHeight } = grid;
  const square = Math.abs(cellWidth / cellHeight - 1) * height < NEGLIGIBLE_DRIFT;
  const lines = Object.entries({
    ncols: width,
    nrows: height,
    xllcorner: left,
    yllcorner: top - height * cellHeight,
    ...(square ? { cellsize: cellWidth } : { dx: cellWidth, dy: cellHeight }),
    NODATA_value: noData,
  });
  return lines.map(([key, value]) => `${key.padEnd(13)}${value}\n`).join("");
}

function storedValues(file: string, grid: Grid, values: Band, dataType: DataType): Band {
  const cells = grid.width * grid.height;
  if (!ArrayBuffer.isView(values) || values.length !== cells) {
    const problem = `needs a Float32Array or Float64Array of ${cells} values, got ${quote(values)}.`;
    throw refusal(file, `${problem} Give one value per cell.`);
  }
  const type = CELL_TYPES[dataType];
  const remedy = "Write it as float64, which holds any value.";
  const rule = { holds: fitsIn(type), must: `${type.range} to be stored as ${dataType}`, remedy };
  if (dataType !== "float64") checkValues({ key: "the output", file, grid, values }, rule);
  return dataType === "float32" ? new Float32Array(values) : values;
}

async function writeText(sink: ByteSink, grid: Grid, values: Band): Promise<void> {
  const noData = String(MARKERS.find((marker) => !values.includes(marker)) ?? "nan");
  let text = headerText(grid, noData);
  for (let cell = 0, offset = 0; cell < values.length;) {
    const value = values[cell++];
    text += (Number.isNaN(value) ? noData : String(value)) + (cell % grid.width ? " " : "\n");
    if (text.length < CHUNK_CHARACTERS && cell < values.length) continue;
    await sink.write(new TextEncoder().encode(text), offset);
    offset += text.length;
    text = "";
  }
}

/** Writes each number with the fewest digits that give it back exactly. */
export function createAsciiWriter(sink: ByteSink, grid: Grid, dataType: DataType): RasterWriter {
  const file = sink.name;
  let written = false;
  return {
    async write(values, bandName) {
      if (written) {
        const remedy = "Write a GeoTIFF, or one file for each band (vagile convert --band).";
        throw refusal(file, `cannot hold several bands: an ASCII grid has one. ${remedy}`);
      }
      const prj = grid.crs && (await prjText(file, grid.crs));
      await writeText(sink, grid, storedValues(file, grid, values, dataType));
      if (prj) await sink.writeSibling(withExtension(file, ".prj"), new TextEncoder().encode(prj));
      if (bandName) await writeBandName(sink, bandName);
      written = true;
    },
    close: () =>
      written
        ? Promise.resolve()
        : Promise.reject(refusal(file, "has no band. Write one before closing it.")),
  };
}
