type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Part of a picture, with its top left corner at 0, 0. */
export interface Block {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 18;

/** Without the characters that XML forbids even when they are escaped. */
const printable = (text: string) => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");

const escapeText = (text: string) =>
  printable(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** `content` is markup; attributes are escaped. */
export function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? +value.toFixed(2) : escapeText(value)}"`;
  });
  return `<${name}${written.join("")}>${content}</${name}>`;
}

export const label = (text: string, x: number, y: number, attributes: Attributes = {}) =>
  element("text", { x, y, ...attributes }, escapeText(text));

export const line = (x1: number, y1: number, x2: number, y2: number) =>
  element("line", { x1, y1, x2, y2, stroke: "currentColor", "stroke-width": 0.75 });

export const moved = (markup: string, x: number, y: number) =>
  element("g", { transform: `translate(${x.toFixed(0)},${y.toFixed(0)})` }, markup);

/** An estimate on the wide side, since no font is at hand to measure. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const sign of text) {
    ems += /[ijlft.,:;' ()]/.test(sign) ? 0.36 : /[mwMW%≤≥>−\u2E80-\uFFFF]/.test(sign) ? 1 : 0.65;
  }
  return ems * size;
}

export function shorten(text: string, width: number, size = FONT_SIZE): string {
  if (textWidth(text, size) <= width) return text;
  const signs = Array.from(text.slice(0, 400));
  while (signs.length > 1 && textWidth(`${signs.join("")}…`, size) > width) signs.pop();
  return `${signs.join("")}…`;
}

/** Text broken into lines that fit a width. */
export function paragraph(text: string | undefined, width: number, size = FONT_SIZE): Block {
  const lines: string[] = [];
  for (const word of printable(text ?? "")
    .split(/\s+/)
    .filter(Boolean)) {
    const longer = `${lines.at(-1) ?? ""} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shorten(word, width, size));
  }
  return {
    markup: lines
      .map((row, at) => label(row, 0, size * (1 + 1.35 * at), { "font-size": size }))
      .join(""),
    width: Math.max(0, ...lines.map((row) => textWidth(row, size))),
    height: lines.length * size * 1.35,
  };
}

/** Blocks one under another. Empty ones take no room. */
export function stack(blocks: readonly Block[], gap: number): Block {
  let [markup, top] = ["", 0];
  for (const block of blocks.filter(({ height }) => height > 0)) {
    markup += moved(block.markup, 0, top);
    top += block.height + gap;
  }
  const width = Math.max(0, ...blocks.map((block) => block.width));
  return { markup, width, height: Math.max(0, top - gap) };
}
