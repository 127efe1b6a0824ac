import type { ByteSink, ByteSource, Crs } from "@vagile/core";
import { parseNumber, type BandSettings } from "../band-settings.js";
import { baseName, unpackedName } from "../file-names.js";
import type { Geotransform } from "../placement.js";
import { truncated } from "../refusals.js";
import { escapeXml, findElements, findText } from "../xml.js";
import { readSidecar } from "./find.js";
import { crsOfSidecar } from "./prj.js";

/** What GDAL keeps beside a raster. Its stored statistics are not to be trusted, and not read. */
export interface AuxXml {
  /** By band, from 0. */
  readonly bands: ReadonlyMap<number, BandSettings>;
  crs(): Crs | undefined;
  transform(): Geotransform | undefined;
}

const NUMBERS = [
  ["noData", "NoDataValue"],
  ["scale", "Scale"],
  ["offset", "Offset"],
] as const;

function readBandSettings(file: string, xml: string): BandSettings {
  const name = findText(xml, "Description");
  const settings: BandSettings = name ? { name } : {};
  for (const [key, tag] of NUMBERS) {
    const text = findText(xml, tag);
    if (text) settings[key] = parseNumber(file, tag, text);
  }
  // GDAL adds the exact bits where 15 digits do not give the value back.
  const bits = findElements(xml, "NoDataValue").at(0)?.attribute("le_hex_equiv")?.match(/../g);
  if (bits?.length === 8) {
    settings.noData = new Float64Array(
      Uint8Array.from(bits, (pair) => parseInt(pair, 16)).buffer,
    )[0];
  }
  return settings;
}

export async function readAuxXml(source: ByteSource): Promise<AuxXml | undefined> {
  const names = [baseName(source.name), unpackedName(source.name)].map((name) => `${name}.aux.xml`);
  const file = await readSidecar(source, names);
  if (!file?.text.trim()) return undefined;
  const { name, text } = file;
  if (!/<\/PAMDataset\s*>|<PAMDataset\s*\/>/.test(text)) {
    throw truncated(name, "it has no complete <PAMDataset> element");
  }
  const bands = findElements(text, "PAMRasterBand").map(
    (band) => [Number(band.attribute("band")) - 1, readBandSettings(name, band.content)] as const,
  );
  return {
    bands: new Map(bands),
    crs: () => crsOfSidecar({ name, text: findText(text, "SRS") ?? "" }),
    transform: () =>
      findText(text, "GeoTransform")
        ?.split(",")
        .map((word) => parseNumber(name, "GeoTransform", word)),
  };
}

function writeDataset(sink: ByteSink, content: string): Promise<void> {
  const xml = `<PAMDataset>\n  ${content}\n</PAMDataset>\n`;
  return sink.writeSibling(`${baseName(sink.name)}.aux.xml`, new TextEncoder().encode(xml));
}

export function writeAuxXml(sink: ByteSink, crsText: string): Promise<void> {
  return writeDataset(sink, `<SRS>${escapeXml(crsText)}</SRS>`);
}

/** Names the only band of a format that has no place for names. */
export function writeBandName(sink: ByteSink, name: string): Promise<void> {
  const description = `<Description>${escapeXml(name)}</Description>`;
  return writeDataset(sink, `<PAMRasterBand band="1">${description}</PAMRasterBand>`);
}
