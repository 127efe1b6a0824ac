import * as z from "zod";
import { element, FONT_SIZE, moved, paragraph, stack, type Block } from "./markup.js";

/** What every picture takes. */
export interface FigureOptions {
  /** Written above the picture. */
  readonly title?: string;
  /** In pixels, 720 by default. */
  readonly width?: number;
  /** For a picture inside a page: it has no background, and its text takes the page's colour. */
  readonly transparent?: boolean;
}

export const figureKeys = {
  title: z.string().optional(),
  width: z.number().min(280).max(8000).default(720),
  transparent: z.boolean().default(false),
};

export const MARGIN = 12;
export const FONT_FAMILY = "DejaVu Sans";

/** A whole SVG file: the title, and the blocks under it. */
export function figure(
  blocks: readonly Block[],
  { title, width, transparent }: FigureOptions & { readonly width: number },
  description: string,
): string {
  const body = stack([paragraph(title, width - 2 * MARGIN, 16), ...blocks], 8);
  const size = { width: Math.ceil(width), height: Math.ceil(body.height + 2 * MARGIN) };
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: "img",
    "aria-label": title ?? description,
    "font-family": `'${FONT_FAMILY}', Verdana, Arial, sans-serif`,
    "font-size": FONT_SIZE,
    color: transparent ? undefined : "#222222",
    fill: "currentColor",
  };
  const background = transparent ? "" : element("rect", { ...size, fill: "#ffffff" });
  return element("svg", attributes, background + moved(body.markup, MARGIN, MARGIN));
}
