import { cellCenter, type Band, type Grid } from "@vagile/core";
import { countClasses } from "../maps/class-sizes.js";
import { keptIndex, thinnedLength } from "../maps/thinning.js";
import { countOf, formatNumber } from "../wording.js";
import type { ClickedCell, ViewerCell, ViewerFrame, ViewerMap } from "./types.js";

const counted = new WeakMap<ViewerFrame, ReadonlyMap<number, number>>();

export function locate(grid: Grid, { row, col }: ViewerCell): ClickedCell {
  return { row, col, ...cellCenter(grid, row * grid.width + col) };
}

/** What is under the cursor, and where. On a thinned map both are those of the cell that was kept. */
export function describeCell(map: ViewerMap, frame: ViewerFrame, values: Band, cell: ViewerCell) {
  const { grid, stride = 1 } = map;
  const [down, across] = [Math.floor(cell.row / stride), Math.floor(cell.col / stride)];
  const value = values[down * thinnedLength(grid.width, stride) + across];
  const row = keptIndex(down, stride, grid.height);
  const col = keptIndex(across, stride, grid.width);
  return {
    what: describeValue(map, frame, value),
    where: describePlace(grid, locate(grid, { row, col })),
  };
}

function describeValue(map: ViewerMap, frame: ViewerFrame, value: number): string {
  if (Number.isNaN(value)) return "No data";
  if (map.scale !== "classes") return `${formatNumber(value)} ${map.unit ?? ""}`.trim();
  const name = map.classes?.find((entry) => entry.value === value)?.label ?? `Number ${value}`;
  const size = sizesOf(map, frame)?.get(value);
  return size === undefined ? name : `${name}: ${countOf(size, "cell")}`;
}

function sizesOf({ stride = 1 }: ViewerMap, frame: ViewerFrame) {
  const known = counted.get(frame) ?? frame.classSizes;
  const sizes = known ?? (stride === 1 ? countClasses(frame.values) : undefined);
  if (sizes) counted.set(frame, sizes);
  return sizes;
}

function describePlace(grid: Grid, { row, col, x, y }: ClickedCell): string {
  const cellSize = Math.min(grid.cellWidth, grid.cellHeight);
  const decimals = Math.min(20, Math.max(1, 2 - Math.floor(Math.log10(cellSize))));
  const [east, north] = [x, y].map((value) => Number(value.toFixed(decimals)));
  const at = grid.crs?.lonLat ? `lon ${east}°, lat ${north}°` : `x ${east}, y ${north}`;
  return `${at} · row ${row}, col ${col}`;
}
