import type { Random } from "@vagile/random";
import type { Landscape } from "../landscape.js";
import { compile } from "../near-moves.wasm.js";
import type { Box } from "../population.js";
import type { Arrivals } from "./arrivals.js";
import { MOST_NEAR_RINGS, MOST_NEAR_REACH, SLICES } from "./near-rings.js";
import type { DispersalPlan } from "./plan.js";
import type { RingCache } from "./ring-cache.js";
import { emptyTile, fillTile } from "./tile.js";

interface Kernel {
  locateTables(nearRings: number, ...addresses: number[]): void;
  seed(a: number, b: number, c: number, d: number): void;
  disperseRow(countAt: number, cells: number, siteAt: number, arrivalAt: number): number;
}

const PAGE = 65_536;

/** The usual case, in WebAssembly: moderate numbers who move into the nearest rings. */
export class NearMoves {
  /** In: the individuals of each cell in the row. Out: those who go past the near rings. */
  readonly counts: Int32Array;
  private readonly kernel: Kernel;
  private readonly slices: Uint8Array;
  private readonly upTo: Float64Array;
  private readonly ringStarts: Int32Array;
  private readonly offsets: Int32Array;
  private readonly scratchAt: readonly number[];
  private readonly sites: Float64Array;
  private readonly settled: Int32Array;
  private tile: Box = { firstRow: 0, endRow: 0, firstCol: 0, endCol: 0 };
  private ringsListed = false;

  constructor(
    private readonly landscape: Landscape,
    private readonly rings: RingCache,
    plans: readonly DispersalPlan[],
    stripeRows: number,
  ) {
    const { width } = landscape.grid;
    const margin = (axis: "rows" | "cols") =>
      2 * Math.max(...plans.map(({ near }) => near.reach[axis]));
    const tileCells = (stripeRows + margin("rows")) * (width + margin("cols"));
    const ringCells = (2 * MOST_NEAR_REACH + 1) ** 2;
    // Overlapping rings hold a cell up to twice the band times.
    const offsetCount =
      ringCells * Math.min(MOST_NEAR_RINGS, Math.max(1, 2 * landscape.rings.band));
    const tableLength = MOST_NEAR_RINGS + 2;

    let end = 1024;
    const reserve = (bytes: number) =>
      (end += 16 * Math.ceil(bytes / 16)) - 16 * Math.ceil(bytes / 16);
    const [
      slicesAt,
      upToAt,
      startsAt,
      offsetsAt,
      moversAt,
      cumulativeAt,
      countsAt,
      sitesAt,
      settledAt,
    ] = [
      ...[SLICES, 8 * tableLength, 4 * tableLength, 4 * offsetCount, 4 * tableLength],
      ...[8 * ringCells, 4 * width, 16 * tileCells, 4 * tileCells],
    ].map(reserve);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(end / PAGE) });
    const { buffer } = memory;
    const exported: object = new WebAssembly.Instance(compile(), { env: { memory } }).exports;
    this.kernel = exported as Kernel;
    this.slices = new Uint8Array(buffer, slicesAt, SLICES);
    this.upTo = new Float64Array(buffer, upToAt, tableLength);
    this.ringStarts = new Int32Array(buffer, startsAt, tableLength);
    this.offsets = new Int32Array(buffer, offsetsAt, offsetCount);
    this.counts = new Int32Array(buffer, countsAt, width);
    this.sites = new Float64Array(buffer, sitesAt, 2 * tileCells);
    this.settled = new Int32Array(buffer, settledAt, tileCells);
    this.scratchAt = [slicesAt, upToAt, startsAt, offsetsAt, moversAt, cumulativeAt];
  }

  /** Starts on the sources in a box of at most `stripeRows` rows. */
  open({ near, chances, edges }: DispersalPlan, sources: Box, weights: Float64Array): void {
    this.slices.set(near.bySlice);
    this.upTo.set(chances.upTo.subarray(0, near.rings + 1));
    this.kernel.locateTables(near.rings, ...this.scratchAt);
    this.tile = {
      firstRow: sources.firstRow - near.reach.rows,
      endRow: sources.endRow + near.reach.rows,
      firstCol: sources.firstCol - near.reach.cols,
      endCol: sources.endCol + near.reach.cols,
    };
    this.ringsListed = false;
    fillTile(this.sites, this.tile, this.landscape, edges, weights);
  }

  /** Disperses `counts` from `firstCol` up to `endCol`, and gives the number lost. */
  disperseRow(
    { near }: DispersalPlan,
    row: number,
    firstCol: number,
    endCol: number,
    random: Random,
  ) {
    const { tile, kernel } = this;
    const tileWidth = tile.endCol - tile.firstCol;
    if (!this.ringsListed) this.listRings(near.rings, row, tileWidth);
    this.ringsListed = !this.landscape.grid.crs?.lonLat;
    kernel.seed(random.uint32(), random.uint32(), random.uint32(), random.uint32());
    const first = (row - tile.firstRow) * tileWidth + firstCol - tile.firstCol;
    return kernel.disperseRow(
      this.counts.byteOffset + 4 * firstCol,
      endCol - firstCol,
      this.sites.byteOffset + 16 * first,
      this.settled.byteOffset + 4 * first,
    );
  }

  close({ edges }: DispersalPlan, arrivals: Arrivals): void {
    emptyTile(this.settled, this.tile, this.landscape.grid.width, edges, arrivals);
  }

  private listRings(nearRings: number, row: number, tileWidth: number): void {
    const { offsets, ringStarts } = this;
    let count = 0;
    for (let ring = 1; ring <= nearRings; ring++) {
      const { rows, cols } = this.rings.get(row, ring);
      for (let at = 0; at < rows.length; at++) offsets[count++] = rows[at] * tileWidth + cols[at];
      ringStarts[ring + 1] = count;
    }
  }
}
