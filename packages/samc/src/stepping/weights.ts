import { GROUP, paddedWidth, placeColumns, type Rows, type StencilJob } from "./stencil-job.js";

const NEIGHBOURS = 8;
const CENTRE = 4;

/** A cell has a weight for each neighbour, column by column, then as needed its stay and source. */
export const weightsPerCell = ({ source, canStay }: StencilJob): number =>
  NEIGHBOURS + (source ? 2 : canStay ? 1 : 0);

/** The weights of some rows. A cell's own lie 2 apart, between those of the other in its pair. */
interface Table extends Rows {
  readonly weights: Float64Array;
  readonly rowLength: number;
  /** By column: where in a row its first weight is, and its stay. */
  readonly neighboursAt: Int32Array;
  readonly stayAt: Int32Array;
}

/**
 * Fills in the weights by which the cells of `rows` draw on their neighbours, in the order that the
 * kernel reads them: three pairs' neighbours, their stays, their sources. No-data cells keep zeros.
 */
export function gatherWeights(job: StencilJob, rows: Rows, weights: Float64Array): void {
  const { width, height } = job.stencil;
  const slots = weightsPerCell(job);
  const places = placeColumns(width);
  const groupAt = (place: number) => (place - (place % GROUP)) * slots;
  const table = {
    ...rows,
    weights,
    rowLength: paddedWidth(width) * slots,
    neighboursAt: places.map(
      (place) => groupAt(place) + ((place % GROUP) & ~1) * NEIGHBOURS + (place & 1),
    ),
    stayAt: places.map((place) => groupAt(place) + GROUP * NEIGHBOURS + (place % GROUP)),
  };
  for (let row = rows.first; row < rows.end; row++) {
    if (slots > NEIGHBOURS) gatherOwn(job, row, table);
    gatherMoves(job, row, table);
  }
  // Going forward, a cell's weights are in its neighbours' rows of Q.
  if (job.direction === "backward") return;
  if (rows.first > 0) gatherMoves(job, rows.first - 1, table);
  if (rows.end < height) gatherMoves(job, rows.end, table);
}

function gatherOwn(job: StencilJob, row: number, table: Table): void {
  const { stay, canStay, source, isBlocked, firstStates } = job;
  const { width, cells } = job.stencil;
  const { weights, stayAt } = table;
  const rowAt = (row - table.first) * table.rowLength;
  for (let state = firstStates[row], end = firstStates[row + 1]; state < end; state++) {
    const col = cells[state] - row * width;
    if (canStay && !isBlocked[state]) weights[rowAt + stayAt[col]] = stay[state];
    if (source) weights[rowAt + stayAt[col] + GROUP] = source[state];
  }
}

function gatherMoves(job: StencilJob, row: number, table: Table): void {
  const { isBlocked, firstStates } = job;
  const { rowStarts, colIndices, values } = job.system;
  const { width, cells } = job.stencil;
  const { weights, neighboursAt, rowLength, first, end } = table;
  const forward = job.direction === "forward";
  const rowStart = row * width;
  for (let from = firstStates[row], stop = firstStates[row + 1]; from < stop; from++) {
    const col = cells[from] - rowStart;
    for (let entry = rowStarts[from], last = rowStarts[from + 1]; entry < last; entry++) {
      const to = colIndices[entry];
      const value = values[entry];
      if (to === from || value === 0 || isBlocked[to] === 1) continue;
      const along = cells[to] - rowStart;
      const down = along < 0 ? -1 : along < width ? 0 : 1;
      const toCol = along - down * width;
      const ownRow = forward ? row + down : row;
      if (ownRow < first || ownRow >= end) continue;
      // A longer move crosses the seam of a map that wraps.
      const right = toCol - col > 1 ? -1 : toCol - col < -1 ? 1 : toCol - col;
      const offset = forward ? -3 * right - down : 3 * right + down;
      const slot = CENTRE + offset - (offset > 0 ? 1 : 0);
      weights[(ownRow - first) * rowLength + neighboursAt[forward ? toCol : col] + 2 * slot] =
        -value;
    }
  }
}
