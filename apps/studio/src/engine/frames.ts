import type { Band, Grid } from "@vagile/core";
import type { ViewerFrame } from "@vagile/report/viewer";

/** The least stride that leaves about `maxCells` cells. */
export const strideFor = ({ width, height }: Grid, maxCells: number) =>
  Math.max(1, Math.ceil(Math.sqrt((width * height) / maxCells)));

/** A copy of a band as the viewer takes it: the middle cell of each block. */
export function toFrame(band: Band, grid: Grid, stride: number, name?: string): ViewerFrame {
  const { width, height } = grid;
  const [across, down] = [Math.ceil(width / stride), Math.ceil(height / stride)];
  const middle = (block: number, length: number) =>
    Math.min(block * stride + (stride >> 1), length - 1);
  const values = new (band instanceof Float32Array ? Float32Array : Float64Array)(across * down);
  for (let row = 0; row < down; row++) {
    const start = middle(row, height) * width;
    for (let col = 0; col < across; col++) {
      values[row * across + col] = band[start + middle(col, width)];
    }
  }
  return { name, values };
}
