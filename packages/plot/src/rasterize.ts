import type { Pixels } from "./pixels.js";

/** A page draws SVG by itself, so it needs neither a renderer nor a font. */
export async function rasterize(svg: string, zoom: number): Promise<Pixels> {
  if (!("Image" in globalThis))
    throw new Error("PNG and GIF are drawn in a page or in Node, not in a web worker.");
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const [width, height] = [image.width, image.height].map((side) => Math.round(side * zoom));
  const context = new OffscreenCanvas(width, height).getContext("2d");
  if (!context) throw new Error("The browser gave no canvas to draw on.");
  context.drawImage(image, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}
