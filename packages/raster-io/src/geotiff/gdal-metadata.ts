// GDAL escapes the text of these items twice.
import { parseNumber, type BandSettings } from "../band-settings.js";
import { escapeXml, findElements, unescapeXml } from "../xml.js";
import type { Directory } from "./directories.js";
import { TAG } from "./tags.js";

export function readNoData(directory: Directory): number | undefined {
  const text = directory.text(TAG.gdalNoData)?.trim();
  return text ? parseNumber(directory.source.name, "no-data value", text) : undefined;
}

/** Names, scales and offsets by band, from 0. */
export function readBandSettings(directory: Directory): Map<number, BandSettings> {
  const bands = new Map<number, BandSettings>();
  for (const item of findElements(directory.text(TAG.gdalMetadata) ?? "", "Item")) {
    const [sample, role] = [Number(item.attribute("sample")), item.attribute("role")];
    const text = unescapeXml(unescapeXml(item.content));
    const settings = bands.get(sample) ?? {};
    if (role === "description") settings.name = text;
    if (role === "scale" || role === "offset") {
      settings[role] = parseNumber(directory.source.name, role, text);
    }
    bands.set(sample, settings);
  }
  return bands;
}

/** The text of the metadata tag; undefined when no band has a name. */
export function describeBands(names: readonly string[]): string | undefined {
  const items = names.map(
    (name, sample) =>
      name &&
      `<Item name="DESCRIPTION" sample="${sample}" role="description">${escapeXml(escapeXml(name))}</Item>`,
  );
  return items.some(Boolean) ? `<GDALMetadata>${items.join("")}</GDALMetadata>` : undefined;
}
