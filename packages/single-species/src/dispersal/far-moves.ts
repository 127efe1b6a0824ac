import { NO_DATA, type BoundaryTable } from "@vagile/boundaries/internal";
import { multinomial, type Random } from "@vagile/random";

/**
 * The fate of moves many times longer than the map. Such a move has forgotten its source: it ends
 * in each row and column as often as the boundary sends distant indices there.
 */
export interface FarMoves {
  readonly rowShares: Float64Array;
  readonly colShares: Float64Array;
  /** The share that is lost. */
  readonly loss: number;
  /** Whether any of them come back onto the map. */
  readonly returns: boolean;
}

/** Two lengths of the map at each end of the table: a whole period of wrapping or mirroring. */
function outcomes(table: Int32Array, size: number, loss: Float64Array) {
  const shares = new Float64Array(size);
  const distant = [...table.subarray(0, 2 * size), ...table.subarray(-2 * size)];
  const misses = new Map<number, number>();
  for (const index of distant) {
    if (index >= 0) shares[index] += 1 / distant.length;
    else misses.set(loss[~index], (misses.get(loss[~index]) ?? 0) + 1);
  }
  const hits = distant.filter((index) => index >= 0).length;
  const losses = [...misses, [0, hits]].map(([lost, count]) => [lost, count / distant.length]);
  return { shares, losses, returns: hits > 0 };
}

export function planFarMoves(edges: BoundaryTable, width: number, valid: Uint8Array): FarMoves {
  const rows = outcomes(edges.rows, valid.length / width, edges.loss);
  const cols = outcomes(edges.cols, width, edges.loss);
  let loss = 0;
  for (const [rowLoss, rowShare] of rows.losses) {
    for (const [colLoss, colShare] of cols.losses) {
      loss += rowShare * colShare * Math.max(rowLoss, colLoss);
    }
  }
  const returns = rows.returns && cols.returns;
  if (returns && edges.loss[NO_DATA] > 0) {
    valid.forEach((isValid, cell) => {
      if (isValid) return;
      loss +=
        edges.loss[NO_DATA] * rows.shares[Math.floor(cell / width)] * cols.shares[cell % width];
    });
  }
  return { rowShares: rows.shares, colShares: cols.shares, loss: Math.min(1, loss), returns };
}

/** The pull of each row on far movers; undefined when no cell has any. */
export function weighRows(far: FarMoves, weights: Float64Array): Float64Array | undefined {
  const width = far.colShares.length;
  const pulls = far.rowShares.map((share, row) => {
    let sum = 0;
    for (let col = 0; col < width; col++) sum += far.colShares[col] * weights[row * width + col];
    return share * sum;
  });
  return pulls.some((pull) => pull > 0) ? pulls : undefined;
}

/** Settles the far movers of all sources at once, since they share one distribution. */
export function settleFarMovers(
  random: Random,
  movers: number,
  { colShares }: FarMoves,
  rowPulls: Float64Array,
  weights: Float64Array,
  counts: Float64Array,
): void {
  const width = colShares.length;
  const perRow = new Float64Array(rowPulls.length);
  const perCol = new Float64Array(width);
  multinomial(random, movers, rowPulls, perRow);
  perRow.forEach((inRow, row) => {
    if (inRow === 0) return;
    const pulls = colShares.map((share, col) => share * weights[row * width + col]);
    multinomial(random, inRow, pulls, perCol);
    for (let col = 0; col < width; col++) counts[row * width + col] += perCol[col];
  });
}
