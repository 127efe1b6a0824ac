import type { SparseMatrix } from "../matrix.js";
import type { GridLayout } from "../solver.js";
import type { EliminationTree } from "./tree.js";

/** Groups of up to this many unknowns are eliminated as one dense block. */
const LEAF_SIZE = 12;
/** Neither side of a cut gets less than this share of the unknowns, if it can be helped. */
const LEAST_SHARE = 0.3;

/** How many rows and columns apart two joined unknowns can lie, and whether the edges meet. */
function measureReach({ rows, rowStarts, colIndices }: SparseMatrix, { width, cells }: GridLayout) {
  const rowOf = cells.map((cell) => cell / width);
  let [down, across, wraps] = [0, 0, false];
  for (let from = 0; from < rows; from++) {
    const row = rowOf[from];
    const col = cells[from] - row * width;
    for (let entry = rowStarts[from], end = rowStarts[from + 1]; entry < end; entry++) {
      const to = colIndices[entry];
      const rowsApart = rowOf[to] - row;
      if (rowsApart > down) down = rowsApart;
      const colsApart = cells[to] - rowOf[to] * width - col;
      if (colsApart <= across) continue;
      if (2 * colsApart > width) wraps = true;
      across = Math.max(across, Math.min(colsApart, width - colsApart));
    }
  }
  return { down, across, wraps };
}

/** Counts and lists the unknowns in rectangles of cells. */
class Occupancy {
  private readonly firstIn: Int32Array;
  private readonly byCell: Int32Array;
  private readonly upTo: Int32Array;
  private readonly width: number;

  constructor({ width, height, cells }: GridLayout) {
    const firstIn = new Int32Array(width * height + 1);
    for (let unknown = 0; unknown < cells.length; unknown++) firstIn[cells[unknown]]++;
    const upTo = new Int32Array((width + 1) * (height + 1));
    for (let row = 0, total = 0; row < height; row++) {
      const before = total;
      for (let col = 0, at = row * (width + 1) + 1; col < width; col++, at++) {
        firstIn[row * width + col] = total += firstIn[row * width + col];
        upTo[at + width + 1] = upTo[at] + total - before;
      }
    }
    firstIn[width * height] = cells.length;
    this.byCell = new Int32Array(cells.length);
    for (let unknown = cells.length - 1; unknown >= 0; unknown--) {
      this.byCell[--firstIn[cells[unknown]]] = unknown;
    }
    [this.firstIn, this.upTo, this.width] = [firstIn, upTo, width];
  }

  count(left: number, right: number, top: number, bottom: number): number {
    const [upTo, stride] = [this.upTo, this.width + 1];
    const above = upTo[top * stride + right] - upTo[top * stride + left];
    return upTo[bottom * stride + right] - upTo[bottom * stride + left] - above;
  }

  /** Appends them to `order` at `next`, and gives the position after them. */
  list(left: number, right: number, top: number, bottom: number, order: Int32Array, next: number) {
    for (let row = top; row < bottom; row++) {
      const end = this.firstIn[row * this.width + right];
      for (let at = this.firstIn[row * this.width + left]; at < end; at++) {
        order[next++] = this.byCell[at];
      }
    }
    return next;
  }
}

/** Where a strip of `thickness` lines cuts through the fewest unknowns, for how evenly it cuts. */
function chooseCut(first: number, end: number, thickness: number, before: (at: number) => number) {
  const total = before(end);
  let [best, bestCost, median] = [-1, Infinity, first + 1];
  for (let at = first + 1; at + thickness < end; at++) {
    const near = before(at);
    const far = total - before(at + thickness);
    if (near <= far) median = at;
    if (Math.min(near, far) < LEAST_SHARE * (near + far)) continue;
    const cost = (total - near - far + 1) / (near * far);
    if (cost < bestCost) [best, bestCost] = [at, cost];
  }
  return best < 0 ? median : best;
}

/** Nested dissection by straight cuts, for a structurally symmetric matrix on a grid. */
export function dissectGrid(pattern: SparseMatrix, layout: GridLayout): EliminationTree {
  const { down, across, wraps } = measureReach(pattern, layout);
  const unknowns = new Occupancy(layout);
  const order = new Int32Array(pattern.rows);
  const starts = [0];
  const parents: number[] = [];

  function addGroup(left: number, right: number, top: number, bottom: number, a = -1, b = -1) {
    const group = parents.length;
    starts.push(unknowns.list(left, right, top, bottom, order, starts[group]));
    parents.push(-1);
    if (a >= 0) parents[a] = group;
    if (b >= 0) parents[b] = group;
    return group;
  }

  function dissect(left: number, right: number, top: number, bottom: number): number {
    const count = unknowns.count(left, right, top, bottom);
    if (count <= LEAF_SIZE) return addGroup(left, right, top, bottom);
    while (unknowns.count(left, left + 1, top, bottom) === 0) left++;
    while (unknowns.count(right - 1, right, top, bottom) === 0) right--;
    while (unknowns.count(left, right, top, top + 1) === 0) top++;
    while (unknowns.count(left, right, bottom - 1, bottom) === 0) bottom--;
    const [wide, tall] = [right - left > across + 1, bottom - top > down + 1];
    if (wide && (!tall || (right - left) * down >= (bottom - top) * across)) {
      const at = chooseCut(left, right, across, (col) => unknowns.count(left, col, top, bottom));
      const west = dissect(left, at, top, bottom);
      const east = dissect(at + across, right, top, bottom);
      return addGroup(at, at + across, top, bottom, west, east);
    }
    if (!tall) return addGroup(left, right, top, bottom);
    const at = chooseCut(top, bottom, down, (row) => unknowns.count(left, right, top, row));
    const north = dissect(left, right, top, at);
    const south = dissect(left, right, at + down, bottom);
    return addGroup(left, right, at, at + down, north, south);
  }

  const { width, height } = layout;
  if (wraps) addGroup(0, across, 0, height, dissect(across, width, 0, height));
  else dissect(0, width, 0, height);
  return { order, starts: Int32Array.from(starts), parents: Int32Array.from(parents) };
}
