import type { Grid } from "@vagile/core";
import type { Placement } from "./camera.js";
import { contextOf } from "./dom.js";
import type { ViewerCell, ViewerPin } from "./types.js";

const SMALLEST_BOX_PIXELS = 7;
const MARK_COLOR = "#e6007e";
const INK = "#1c2530";

export interface Scene {
  readonly grid: Grid;
  readonly stride: number;
  /** A pixel for each cell that the frame holds. */
  readonly picture: HTMLCanvasElement;
  readonly marks: readonly ViewerCell[];
  readonly pins: readonly ViewerPin[];
}

export function drawScene(
  canvas: HTMLCanvasElement,
  { grid, stride, picture, marks, pins }: Scene,
  at: Placement,
  cursor?: ViewerCell,
): void {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  // Blending would show colours that no cell has.
  context.imageSmoothingEnabled = false;
  const [across, down] = [grid.width / stride, grid.height / stride];
  context.drawImage(picture, 0, 0, across, down, at.left, at.top, at.width, at.height);

  const [cellWidth, cellHeight] = [at.width / grid.width, at.height / grid.height];
  const width = Math.max(cellWidth, SMALLEST_BOX_PIXELS);
  const height = Math.max(cellHeight, SMALLEST_BOX_PIXELS);
  const outline = (cells: readonly ViewerCell[], color: string) => {
    context.beginPath();
    for (const { row, col } of cells) {
      const [x, y] = [at.left + (col + 0.5) * cellWidth, at.top + (row + 0.5) * cellHeight];
      context.rect(x - width / 2, y - height / 2, width, height);
    }
    strokeWithHalo(context, color);
  };
  outline(marks, MARK_COLOR);
  for (const { x, y, label } of pins) {
    const left = at.left + ((x - grid.left) / grid.cellWidth) * cellWidth;
    drawPin(context, left, at.top + ((grid.top - y) / grid.cellHeight) * cellHeight, label);
  }
  if (cursor) outline([cursor], INK);
}

function strokeWithHalo(context: CanvasRenderingContext2D, color: string): void {
  context.lineWidth = 4;
  context.strokeStyle = "#fff";
  context.stroke();
  context.lineWidth = 2;
  context.strokeStyle = color;
  context.stroke();
}

function drawPin(context: CanvasRenderingContext2D, x: number, y: number, label = ""): void {
  context.beginPath();
  context.arc(x, y, 5, 0, 2 * Math.PI);
  strokeWithHalo(context, INK);
  context.fillStyle = MARK_COLOR;
  context.fill();
  context.font = "600 13px system-ui, sans-serif";
  context.lineWidth = 3;
  context.lineJoin = "round";
  context.strokeStyle = "#fff";
  context.strokeText(label, x + 9, y + 4);
  context.fillStyle = INK;
  context.fillText(label, x + 9, y + 4);
}
