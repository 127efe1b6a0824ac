import type { ByteSource, RasterSource } from "@vagile/core";
import { unpackedName } from "../file-names.js";
import {
  cellSide,
  createHeader,
  esriNoData,
  lowerLeftTransform,
  splitEsriLine,
  type Header,
} from "../header.js";
import { centreToCorner, placeGrid, type Geotransform } from "../placement.js";
import { refusal } from "../refusals.js";
import { readAuxXml } from "../sidecars/aux-xml.js";
import { readText, requireSidecar } from "../sidecars/find.js";
import { readPrj } from "../sidecars/prj.js";
import { readWorldFile } from "../sidecars/world-file.js";
import { BAND_ORDERS, openCells, type Storage, type StoredType } from "./cells.js";

const LITTLE_ENDIAN = { I: true, LSBFIRST: true, M: false, MSBFIRST: false };
const PIXEL_TYPES: Record<string, Record<string, StoredType>> = {
  SIGNEDINT: { 8: "int8", 16: "int16", 32: "int32" },
  UNSIGNEDINT: { 8: "uint8", 16: "uint16", 32: "uint32" },
  FLOAT: { 32: "float32", 64: "float64" },
};

async function readHeader(source: ByteSource): Promise<Header> {
  const { name, text } = await readText(await requireSidecar(source, ".hdr"));
  if (!text.startsWith("ENVI")) return createHeader(name, text.split(/[\r\n]+/).map(splitEsriLine));
  const remedy = "Convert the raster to GeoTIFF (gdal_translate, terra::writeRaster).";
  throw refusal(name, `is an ENVI header, which is not read. ${remedy}`);
}

function readType(header: Header, extension: string): StoredType {
  const { FLOAT, SIGNEDINT, UNSIGNEDINT } = PIXEL_TYPES;
  // WorldClim 1 states no type, and its negative no-data value is the only sign of a signed one.
  const integer = (esriNoData(header) ?? 0) < 0 ? SIGNEDINT : UNSIGNEDINT;
  const sizes = header.choice("pixeltype", PIXEL_TYPES, extension === "FLT" ? FLOAT : integer);
  return header.choice("nbits", sizes, sizes[sizes === FLOAT ? 32 : 8]);
}

function readStorage(header: Header, extension: string): Storage {
  const named = Object.values(BAND_ORDERS).find((order) => order === extension);
  return {
    type: readType(header, extension),
    littleEndian: header.choice("byteorder", LITTLE_ENDIAN, true),
    bandCount: header.count("nbands", 1),
    order: header.choice("layout", BAND_ORDERS, named ?? "BIL"),
    skipBytes: header.count("skipbytes", 0, 0),
    bandRowBytes: header.count("bandrowbytes", 0, 0),
    totalRowBytes: header.count("totalrowbytes", 0, 0),
    bandGapBytes: header.count("bandgapbytes", 0, 0),
  };
}

function readTransform(header: Header, height: number): Geotransform | undefined {
  const has = (...keys: string[]) => keys.some((key) => header.text(key));
  if (has("xllcorner", "xllcenter", "xllcentre", "yllcorner", "yllcenter", "yllcentre")) {
    return lowerLeftTransform(header, height);
  }
  if (!has("ulxmap", "ulymap")) return undefined;
  const [dx, dy] = ["xdim", "ydim"].map((key) =>
    cellSide(header, has("cellsize") ? "cellsize" : key),
  );
  return centreToCorner([header.number("ulxmap"), dx, 0, header.number("ulymap"), 0, -dy]);
}

export async function openEsriBinary(source: ByteSource): Promise<RasterSource> {
  const header = await readHeader(source);
  const extension = unpackedName(source.name).slice(-3).toUpperCase();
  const size = { width: header.count("ncols"), height: header.count("nrows") };
  const aux = await readAuxXml(source);
  const transform =
    readTransform(header, size.height) ??
    aux?.transform() ??
    (await readWorldFile(source, [".blw", ".bpw", ".bqw", ".wld"]));
  if (transform && transform[5] > 0) {
    throw refusal(source.name, "is placed south-up. Convert it to GeoTIFF (gdal_translate).");
  }
  const { grid } = placeGrid(header.file, size, transform, (await readPrj(source)) ?? aux?.crs());
  const noData = esriNoData(header);
  const settingsOf = (band: number) => ({ noData, ...aux?.bands.get(band) });
  return openCells(source, grid, readStorage(header, extension), settingsOf);
}
