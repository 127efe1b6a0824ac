import type { Band, ByteSink, DataType, Grid, RasterWriter } from "@vagile/core";
import { checkValues, quote } from "@vagile/core/internal";
import { CELL_TYPES, fitsIn, toCells } from "../cell-types.js";
import { checkDataType } from "../options.js";
import { refusal } from "../refusals.js";
import { writeAuxXml } from "../sidecars/aux-xml.js";
import { inTurn } from "../writer-turns.js";
import { deflateCounts } from "./deflate-counts.js";
import { encodeDirectory, HEADER_BYTES, type Field } from "./directory-writer.js";
import { describeBands } from "./gdal-metadata.js";
import { keysFromCrs, type GeoKeys } from "./geo-keys.js";
import { createStripQueue } from "./strip-queue.js";
import { BAND_INTERLEAVED, COMPRESSION, MAX_BANDS, SAMPLE_FORMAT, TAG } from "./tags.js";

const STRIP_BYTES = 2 ** 18;
const BLACK_IS_ZERO = 1;

function gridFields(grid: Grid, keys: GeoKeys | undefined): Field[] {
  const placed = grid.georeferenced !== false;
  return [
    [TAG.width, "long", [grid.width]],
    [TAG.height, "long", [grid.height]],
    [TAG.pixelScale, "double", placed ? [grid.cellWidth, grid.cellHeight, 0] : undefined],
    [TAG.tiePoint, "double", placed ? [0, 0, 0, grid.left, grid.top, 0] : undefined],
    [TAG.geoKeys, "short", keys?.directory],
    [TAG.geoDoubles, "double", keys?.doubles],
    [TAG.geoAscii, "text", keys?.ascii],
  ];
}

function bandFields(dataType: DataType, names: readonly string[]): Field[] {
  const { Cells, noData } = CELL_TYPES[dataType];
  const float = Number.isNaN(noData);
  const format = SAMPLE_FORMAT[float ? "float" : noData < 0 ? "signed" : "unsigned"];
  return [
    [TAG.samplesPerPixel, "short", [names.length]],
    [TAG.bitsPerSample, "short", names.map(() => Cells.BYTES_PER_ELEMENT * 8)],
    [TAG.sampleFormat, "short", names.map(() => format)],
    [TAG.extraSamples, "short", names.slice(1).map(() => 0)],
    [TAG.photometric, "short", [BLACK_IS_ZERO]],
    [TAG.planarConfiguration, "short", [BAND_INTERLEAVED]],
    [TAG.gdalMetadata, "text", describeBands(names)],
    [TAG.gdalNoData, "text", float ? "nan" : String(noData)],
  ];
}

function checkBand(file: string, grid: Grid, values: Band, band: number): void {
  if (band >= MAX_BANDS) {
    throw refusal(
      file,
      `cannot hold more than ${MAX_BANDS} bands. Record fewer, or use several files.`,
    );
  }
  if (ArrayBuffer.isView(values) && values.length === grid.width * grid.height) return;
  throw refusal(
    file,
    `needs a Float32Array or Float64Array of ${grid.width * grid.height} values for band ` +
      `${band + 1}, got ${ArrayBuffer.isView(values) ? values.length : quote(values)}. Give one value per cell.`,
  );
}

function refuseMisfits(
  file: string,
  grid: Grid,
  values: Band,
  band: number,
  dataType: DataType,
): never {
  const type = CELL_TYPES[dataType];
  const remedy = "Write it as float64, which holds any value.";
  const rule = { holds: fitsIn(type), must: `${type.range} to be stored as ${dataType}`, remedy };
  checkValues({ key: "the output", file, grid, values, band }, rule);
  throw refusal(file, `was given a band that changed while it was written. Await each write.`);
}

/** Writes a little-endian, band-interleaved GeoTIFF whose directory follows its strips. */
export function createGeoTiffWriter(sink: ByteSink, grid: Grid, dataType: DataType): RasterWriter {
  checkDataType(dataType);
  const type = CELL_TYPES[dataType];
  const keys = grid.crs && keysFromCrs(sink.name, grid.crs);
  const fitting = Math.floor(STRIP_BYTES / (grid.width * type.Cells.BYTES_PER_ELEMENT));
  const rowsPerStrip = Math.max(1, Math.min(grid.height, fitting));
  const strips = createStripQueue(sink, HEADER_BYTES);
  const names: string[] = [];

  async function write(values: Band, bandName = ""): Promise<void> {
    checkBand(sink.name, grid, values, names.length);
    const step = rowsPerStrip * grid.width;
    for (let start = 0; start < values.length; start += step) {
      const strip = values.subarray(start, start + step);
      const packed = dataType === "int32" ? deflateCounts(strip) : undefined;
      if (packed) {
        await strips.addCompressed(packed);
        continue;
      }
      const cells =
        toCells(strip, type) ?? refuseMisfits(sink.name, grid, values, names.length, dataType);
      await strips.add(new Uint8Array(cells.buffer));
    }
    names.push(bandName);
  }

  async function close(): Promise<void> {
    if (names.length === 0) throw refusal(sink.name, "has no band. Write one before closing it.");
    const { offsets, byteCounts, end } = await strips.finish();
    const fields: Field[] = [
      ...gridFields(grid, keys),
      ...bandFields(dataType, names),
      [TAG.compression, "short", [COMPRESSION.deflate]],
      [TAG.rowsPerStrip, "long", [rowsPerStrip]],
      [TAG.stripOffsets, "offset", offsets],
      [TAG.stripByteCounts, "offset", byteCounts],
    ];
    const { header, directory } = encodeDirectory(fields, end);
    await sink.write(directory, end);
    await sink.write(header, 0);
    if (!keys && grid.crs?.proj) await writeAuxXml(sink, grid.crs.proj);
  }

  return inTurn(sink.name, { write, close });
}
