// GDAL's metadata is flat, regular XML, so patterns read it without a parser to load.

const ENTITIES: Partial<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Also drops the control characters that XML cannot hold. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ESCAPES[sign]).replace(/[^\t\n\r -\uffff]/g, "");
}

export function unescapeXml(text: string): string {
  return text.replace(/&(#x[\da-f]+|#\d+|\w+);/gi, (whole, name: string) => {
    if (!name.startsWith("#")) return ENTITIES[name] ?? whole;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

export interface XmlElement {
  /** What lies between the tags, still escaped. */
  readonly content: string;
  attribute(name: string): string | undefined;
}

export function findElements(xml: string, tag: string): XmlElement[] {
  const pattern = new RegExp(`<${tag}(\\s[^>]*?)?(?:/>|>([^]*?)</${tag}\\s*>)`, "g");
  return [...xml.matchAll(pattern)].map((match) => ({
    content: match.at(2) ?? "",
    attribute: (name) => match.at(1)?.match(`\\s${name}\\s*=\\s*["']([^"']*)`)?.[1],
  }));
}

/** The text of the first such element, unless it is missing or blank. */
export function findText(xml: string, tag: string): string | undefined {
  return unescapeXml(findElements(xml, tag).at(0)?.content ?? "").trim() || undefined;
}
