import type { Band, Grid } from "@vagile/core";
import { channelsOf } from "../colors/schemes.js";
import type { ColorScale } from "../colors/types.js";

/** The first cell under each pixel, and the end of the last. */
const cellEdges = (cells: number, pixels: number) =>
  Int32Array.from({ length: pixels + 1 }, (_, pixel) => Math.floor((pixel * cells) / pixels));

/**
 * The palette entry of each pixel. Where a pixel covers several cells it shows the middle one,
 * or else any that is neither zero nor no-data, so that a small colony or island is not lost.
 */
export function paintCells(
  band: Band,
  grid: Grid,
  scale: ColorScale,
  width: number,
  height: number,
): Uint8Array {
  const [cols, rows] = [cellEdges(grid.width, width), cellEdges(grid.height, height)];
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const middleRow = (rows[y] + rows[y + 1] - (rows[y + 1] > rows[y] ? 1 : 0)) >> 1;
      const middleCol = (cols[x] + cols[x + 1] - (cols[x + 1] > cols[x] ? 1 : 0)) >> 1;
      let value = band[middleRow * grid.width + middleCol];
      for (let row = rows[y]; !value && row < rows[y + 1]; row++) {
        for (let col = cols[x]; !value && col < cols[x + 1]; col++) {
          const other = band[row * grid.width + col];
          if (!Number.isNaN(other)) value = other;
        }
      }
      pixels[y * width + x] = scale.indexOf(value);
    }
  }
  return pixels;
}

/** Whole pixels for each cell, since some viewers of SVG blur an image that they enlarge. */
const pixelsFor = (cells: number, room: number) =>
  cells > room ? Math.ceil(room) : cells * Math.floor(room / cells);

/** A band as a PNG in a data URL, of at most about `width` by `height` pixels. */
export async function cellImage(
  band: Band,
  grid: Grid,
  scale: ColorScale,
  room: { width: number; height: number },
): Promise<string> {
  const { encode } = await import("fast-png");
  const [width, height] = [pixelsFor(grid.width, room.width), pixelsFor(grid.height, room.height)];
  const data = paintCells(band, grid, scale, width, height);
  const palette = scale.palette.map(channelsOf);
  const bytes = encode({ width, height, data, depth: 8, channels: 1, palette });
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return `data:image/png;base64,${btoa(text)}`;
}
