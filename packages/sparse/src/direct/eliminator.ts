import type { SparseMatrix } from "../matrix.js";
import { Scratch, triangleBytes } from "./scratch.js";
import {
  borderCount,
  numberFront,
  pivotCount,
  TILE_SIDE,
  tilesFor,
  updateTiles,
  type Structure,
} from "./structure.js";

/** One triangular factor, and the matrix whose rows become its columns. */
export interface Side {
  readonly source: SparseMatrix;
  readonly factor: Float64Array;
}

/** What is factored as diag(scale) A = X Yᵀ. */
export interface Factoring {
  readonly structure: Structure;
  /** X from Aᵀ and then Y from A; one side serves as both for Cholesky. */
  readonly sides: readonly Side[];
  readonly scale?: Float64Array;
  readonly rowSums?: Float64Array;
}

/** Where a row of a triangular front begins, in doubles; its entries lie a tile's side apart. */
const rowOffset = (row: number) => 8 * (row >> 2) * ((row >> 2) + 1) + (row & 3);

/** Eliminates groups one at a time, and keeps their updates on a stack until the parent's turn. */
export class Eliminator {
  private readonly scratch: Scratch;
  private readonly rowOf: Int32Array;
  private top: number;

  constructor(private readonly factoring: Factoring) {
    this.scratch = new Scratch(factoring.structure);
    this.rowOf = new Int32Array(factoring.structure.order.length);
    this.top = this.scratch.base;
  }

  /** Takes the children's updates off the stack and leaves the group's. Gives a failed unknown, or -1. */
  eliminate(group: number): number {
    const { structure, sides, rowSums } = this.factoring;
    const { scratch } = this;
    const pivots = pivotCount(structure, group);
    const border = borderCount(structure, group);
    const pivotTiles = tilesFor(pivots);
    const size = pivotTiles + updateTiles(structure, group);
    const sumsRow = TILE_SIDE * pivotTiles + border;
    const bytes = triangleBytes(size);
    const front = this.top;
    const packed = front + sides.length * bytes;
    const start = structure.factorStarts[group];
    const length = structure.factorStarts[group + 1] - start;
    scratch.reserve(packed + 8 * length);
    const { doubles, kernels } = scratch;

    kernels.clear(front, packed);
    numberFront(structure, group, this.rowOf);
    for (let side = 0; side < sides.length; side++) {
      this.placeEntries(group, sides[side].source, (front + side * bytes) / 8);
    }
    if (rowSums) this.placeRowSums(group, rowSums, (packed - bytes) / 8 + rowOffset(sumsRow));
    this.addChildren(group, front, bytes, sumsRow);

    const failed = kernels.eliminate(front, packed - bytes, pivots, size, rowSums ? 1 : 0);
    if (failed >= 0) return structure.order[structure.starts[group] + failed];
    for (let side = 0; side < sides.length; side++) {
      kernels.packFactor(packed, front + side * bytes, pivots, border);
      sides[side].factor.set(new Float64Array(doubles.buffer, packed, length), start);
      kernels.keepUpdate(this.top, front + side * bytes, pivotTiles, size);
      this.top += triangleBytes(size - pivotTiles);
    }
    return -1;
  }

  /** Moves the top update off the stack, for another thread. */
  popInto(update: Float64Array): void {
    this.top -= update.byteLength;
    update.set(new Float64Array(this.scratch.doubles.buffer, this.top, update.length));
  }

  push(update: Float64Array): void {
    this.scratch.reserve(this.top + update.byteLength);
    this.scratch.doubles.set(update, this.top / 8);
    this.top += update.byteLength;
  }

  private placeEntries(group: number, source: SparseMatrix, front: number): void {
    const { structure, scale } = this.factoring;
    const { order, positions, starts } = structure;
    const { rowStarts, colIndices, values } = source;
    const { rowOf } = this;
    const { doubles } = this.scratch;
    for (let pivot = starts[group]; pivot < starts[group + 1]; pivot++, front += TILE_SIDE) {
      const row = order[pivot];
      const weight = scale ? scale[row] : 1;
      for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
        const position = positions[colIndices[entry]];
        if (position >= pivot) doubles[front + rowOffset(rowOf[position])] = weight * values[entry];
      }
    }
  }

  /** As entries toward one more unknown, they make every row sum to zero, and keep it so. */
  private placeRowSums(group: number, rowSums: Float64Array, at: number): void {
    const { structure, scale } = this.factoring;
    const { order, starts } = structure;
    for (let pivot = starts[group]; pivot < starts[group + 1]; pivot++, at += TILE_SIDE) {
      this.scratch.doubles[at] = -rowSums[order[pivot]] * (scale ? scale[order[pivot]] : 1);
    }
  }

  private addChildren(group: number, front: number, bytes: number, sumsRow: number): void {
    const { structure, sides } = this.factoring;
    const { subtreeStarts } = structure;
    for (let child = group - 1; child >= subtreeStarts[group]; child = subtreeStarts[child] - 1) {
      const targets = this.scratch.listRowsInParent(child, sumsRow);
      const rows = borderCount(structure, child) + 1;
      for (let side = sides.length - 1; side >= 0; side--) {
        this.top -= triangleBytes(tilesFor(rows));
        this.scratch.kernels.addUpdate(front + side * bytes, this.top, rows, targets);
      }
    }
  }
}
