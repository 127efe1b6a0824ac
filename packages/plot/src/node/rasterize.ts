import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Pixels } from "../pixels.js";
import { FONT_FAMILY } from "../svg/figure.js";

async function loadRenderer() {
  const readAsset = (name: string) => readFile(createRequire(import.meta.url).resolve(name));
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await initWasm(await readAsset("@resvg/resvg-wasm/index_bg.wasm")).catch((error: unknown) => {
    // The program that uses this package may have started the renderer itself.
    if (!String(error).includes("Already initialized")) throw error;
  });
  return { Resvg, font: await readAsset("dejavu-fonts-ttf/ttf/DejaVuSans.ttf") };
}

let renderer: ReturnType<typeof loadRenderer> | undefined;

/** Draws with a font of its own, so that a picture is the same on every machine. */
export async function rasterize(svg: string, zoom: number): Promise<Pixels> {
  const { Resvg, font } = await (renderer ??= loadRenderer());
  // resvg does not know this style, and lets it override the attribute that it does know.
  const drawing = new Resvg(svg.replaceAll(' style="image-rendering:pixelated"', ""), {
    fitTo: { mode: "zoom", value: zoom },
    font: { fontBuffers: [font], defaultFontFamily: FONT_FAMILY },
  });
  const image = drawing.render();
  const pixels = { width: image.width, height: image.height, data: image.pixels };
  image.free();
  drawing.free();
  return pixels;
}
