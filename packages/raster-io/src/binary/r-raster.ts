import type { ByteSource, RasterSource } from "@vagile/core";
import { unpackedName } from "../file-names.js";
import { createHeader, type Header } from "../header.js";
import { placeGrid } from "../placement.js";
import { damaged, refusal } from "../refusals.js";
import { readAuxXml } from "../sidecars/aux-xml.js";
import { readText, requireSidecar } from "../sidecars/find.js";
import { crsOfSidecar, readPrj } from "../sidecars/prj.js";
import { BAND_ORDERS, openCells, type Storage, type StoredType } from "./cells.js";

const DATA_TYPES: Record<string, StoredType> = {
  LOG1S: "int8",
  INT1S: "int8",
  INT1U: "uint8",
  INT2S: "int16",
  INT2U: "uint16",
  INT4S: "int32",
  INT4U: "uint32",
  FLT4S: "float32",
  FLT8S: "float64",
};

async function readHeader(source: ByteSource): Promise<Header> {
  const { name, text } = await readText(source);
  if (!/\[georeference\]/i.test(text)) {
    throw refusal(
      name,
      `is not the header of an R raster: it has no [georeference] section. ` +
        `If it is a Surfer or GMT grid, convert it to GeoTIFF (gdal_translate).`,
    );
  }
  const lines = [...text.matchAll(/^([^=\r\n]+)=(.*)/gm)];
  return createHeader(
    name,
    lines.map(([, key, value]) => [key, value] as const),
  );
}

function readTransform(header: Header, width: number, height: number) {
  const [west, east, south, north] = ["xmin", "xmax", "ymin", "ymax"].map((key) =>
    header.number(key),
  );
  if (!(east > west && north > south)) {
    throw damaged(header.file, `its extent is x ${west} to ${east}, y ${south} to ${north}`);
  }
  return [west, (east - west) / width, 0, north, 0, (south - north) / height];
}

export async function openRRaster(source: ByteSource): Promise<RasterSource> {
  const givenCells = /\.gri$/i.test(unpackedName(source.name));
  const headerFile = givenCells ? await requireSidecar(source, ".grd") : source;
  const header = await readHeader(headerFile);
  const data = givenCells ? source : await requireSidecar(source, ".gri");
  const [width, height] = [header.count("ncols"), header.count("nrows")];
  const text = [header.text("wkt"), header.text("projection")].find((one) => one && one !== "NA");
  const crs = text ? crsOfSidecar({ name: header.file, text }) : await readPrj(source);
  const transform = readTransform(header, width, height);
  const { grid } = placeGrid(header.file, { width, height }, transform, crs);
  const storage: Storage = {
    type: header.choice("datatype", DATA_TYPES),
    littleEndian: header.choice("byteorder", { LITTLE: true, BIG: false }, true),
    bandCount: header.count("nbands", 1),
    order: header.choice("bandorder", BAND_ORDERS, "BIL"),
  };
  const layerName = header.text("layername");
  const names = storage.bandCount === 1 ? [layerName] : layerName?.split(":");
  const [noData, aux] = [header.optional("nodatavalue"), await readAuxXml(headerFile)];
  return openCells(data, grid, storage, (band) => ({
    noData,
    name: names?.at(band)?.trim(),
    ...aux?.bands.get(band),
  }));
}
