import { listRing, type Ring, type RingGeometry } from "./ring-geometry.js";

/** About 48 MB a thread. Past it the cache starts afresh, which costs time but changes nothing. */
const MOST_OFFSETS = 4_000_000;
/** What a ring's arrays weigh when empty, in offsets. */
const RING_OVERHEAD = 50;

/** Lists each ring when it is first needed. */
export class RingCache {
  private byRow: (Map<number, Ring> | undefined)[] = [];
  private offsets = 0;
  private readonly variesByRow: boolean;

  constructor(private readonly geometry: RingGeometry) {
    this.variesByRow = geometry.grid.crs?.lonLat ?? false;
  }

  get(row: number, ring: number): Ring {
    return this.byRow[this.variesByRow ? row : 0]?.get(ring) ?? this.list(row, ring);
  }

  private list(row: number, ring: number): Ring {
    if (this.offsets > MOST_OFFSETS) [this.byRow, this.offsets] = [[], 0];
    const listed = listRing(this.geometry, row, ring);
    (this.byRow[this.variesByRow ? row : 0] ??= new Map()).set(ring, listed);
    this.offsets += listed.cells.length + RING_OVERHEAD;
    return listed;
  }
}
