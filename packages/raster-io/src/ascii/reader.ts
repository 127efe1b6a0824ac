import type { ByteSource, RasterSource } from "@vagile/core";
import { offerChoices, quote } from "@vagile/core/internal";
import { applySettings, toNumber } from "../band-settings.js";
import { createHeader, esriNoData, lowerLeftTransform, splitEsriLine } from "../header.js";
import { placeGrid } from "../placement.js";
import { refusal } from "../refusals.js";
import { readAuxXml } from "../sidecars/aux-xml.js";
import { readPrj } from "../sidecars/prj.js";
import { encodingOf } from "../text-encoding.js";
import { headOf } from "../unpack.js";
import { readCells } from "./cells.js";

/** Excel pads each header line with a tab for every column. */
const HEADER_BYTES = 2 ** 18;
const KEYS = "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value";
const OTHER_SPELLINGS = "xllcentre yllcentre xdim ydim nodata";
const NOT_ASCII = 63;

/** The file with one byte for each character, and without a byte-order mark. */
async function asSingleBytes(source: ByteSource): Promise<ByteSource> {
  const head = await headOf(source);
  const encoding = encodingOf(head);
  if (encoding === "utf-8") {
    const skip = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
    const read = (offset: number, length: number) => source.read(skip + offset, length);
    return { ...source, size: source.size - skip, read };
  }
  const [skip, low] = [head[0] >= 0xfe ? 2 : 0, encoding === "utf-16le" ? 0 : 1];
  async function read(offset: number, length: number) {
    const pairs = await source.read(skip + 2 * offset, 2 * length);
    return new Uint8Array(length).map((_, at) =>
      pairs[2 * at + 1 - low] ? NOT_ASCII : pairs[2 * at + low],
    );
  }
  return { ...source, size: Math.floor((source.size - skip) / 2), read };
}

async function readHeader(text: ByteSource) {
  const head = await text.read(0, Math.min(text.size, HEADER_BYTES));
  const known = `${KEYS} ${OTHER_SPELLINGS}`.split(" ");
  const entries: [string, string][] = [];
  let end = 0;
  for (const line of new TextDecoder("latin1").decode(head).matchAll(/[^\r\n]+/g)) {
    const [key, value] = splitEsriLine(line[0]);
    if (key === "") continue;
    if (!known.includes(key.toLowerCase())) {
      const isKey = /^[a-z]/i.test(key) && toNumber(key) === undefined && !value.includes(" ");
      if (!isKey && entries.length > 0) break;
      const choices = offerChoices(key.toLowerCase().slice(0, 40), KEYS.split(" "));
      throw refusal(
        text.name,
        `has ${quote(key)} where an ASCII grid has a header key. ${choices}`,
      );
    }
    entries.push([key, value]);
    end = line.index + line[0].length;
  }
  return { header: createHeader(text.name, entries), end };
}

export async function openAsciiGrid(source: ByteSource): Promise<RasterSource> {
  const text = await asSingleBytes(source);
  const { header, end } = await readHeader(text);
  const size = { width: header.count("ncols"), height: header.count("nrows") };
  const aux = await readAuxXml(source);
  const crs = (await readPrj(source)) ?? aux?.crs();
  const { grid } = placeGrid(source.name, size, lowerLeftTransform(header, size.height), crs);
  const settings = { noData: esriNoData(header), ...aux?.bands.get(0) };
  async function readBand() {
    const values = await readCells(text, end, grid);
    // Cells that were float32 spell a marker such as 1e20 with more digits than the header does.
    const { noData = 0 } = settings;
    const rounded = Math.fround(noData);
    if (rounded !== noData && Number.isFinite(rounded)) applySettings(values, { noData }, true);
    applySettings(values, settings, false);
    return values;
  }
  return { grid, bandCount: 1, bandNames: [settings.name ?? ""], file: source.name, readBand };
}
