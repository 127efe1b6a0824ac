import type { SparseMatrix } from "../matrix.js";

/** Where a square matrix stores entries. */
export type Pattern = Pick<SparseMatrix, "rows" | "rowStarts" | "colIndices">;

/**
 * The graph of a matrix part-way through elimination, in no more room than it began with.
 * An unknown is a *variable* until it is a pivot; then it is an *element*, which stands for the
 * clique of its neighbours. One variable may stand for several that have the same neighbours.
 */
export class QuotientGraph {
  /** How many unknowns a variable stands for; 0 for all that are not variables. */
  readonly weights: Int32Array;
  /** The variable that an unknown has joined, or else itself; -1 if it is set aside. */
  readonly leaders: Int32Array;
  /** Each variable's neighbours: its elements, then its variables. */
  readonly links: Int32Array;
  readonly linkStarts: Int32Array;
  readonly elementEnds: Int32Array;
  readonly linkEnds: Int32Array;

  /** The elements in order of elimination. */
  readonly pivots: number[] = [];
  /** Each element's variables. */
  readonly members: Int32Array;
  readonly memberStarts: Int32Array;
  readonly memberEnds: Int32Array;
  /** The element that absorbed each element, or -1. */
  readonly absorbers: Int32Array;
  /** The last element that each variable became a member of. */
  readonly newestElements: Int32Array;
  private used = 0;

  constructor({ rows, rowStarts, colIndices }: Pattern, maxRowLength: number) {
    const weights = new Int32Array(rows);
    this.weights = weights;
    this.leaders = new Int32Array(rows).fill(-1);
    for (let row = 0; row < rows; row++) {
      if (rowStarts[row + 1] - rowStarts[row] > maxRowLength) continue;
      weights[row] = 1;
      this.leaders[row] = row;
    }
    this.links = new Int32Array(rowStarts[rows]);
    this.linkStarts = rowStarts;
    this.elementEnds = rowStarts.slice(0, rows);
    this.linkEnds = new Int32Array(rows);
    for (let row = 0; row < rows; row++) {
      let end = rowStarts[row];
      for (let at = end; at < rowStarts[row + 1]; at++) {
        const col = colIndices[at];
        if (col !== row && weights[col] > 0) this.links[end++] = col;
      }
      this.linkEnds[row] = end;
    }
    // Live elements never hold more than the matrix did; the rest makes compaction rare.
    this.members = new Int32Array(rowStarts[rows] + 2 * rows);
    this.memberStarts = new Int32Array(rows);
    this.memberEnds = new Int32Array(rows);
    this.absorbers = new Int32Array(rows).fill(-1);
    this.newestElements = new Int32Array(rows).fill(-1);
  }

  /** Turns a variable into an element, which absorbs the elements next to it. */
  formElement(pivot: number): void {
    if (this.used + this.weights.length > this.members.length) this.compact();
    this.weights[pivot] = 0;
    this.pivots.push(pivot);
    this.memberStarts[pivot] = this.used;
    for (let at = this.linkStarts[pivot]; at < this.elementEnds[pivot]; at++) {
      const element = this.links[at];
      this.gather(pivot, this.members, this.memberStarts[element], this.memberEnds[element]);
      this.absorbers[element] = pivot;
    }
    this.gather(pivot, this.links, this.elementEnds[pivot], this.linkEnds[pivot]);
    this.memberEnds[pivot] = this.used;
  }

  private gather(pivot: number, list: Int32Array, start: number, end: number): void {
    const { weights, newestElements, members } = this;
    for (let at = start; at < end; at++) {
      const variable = list[at];
      if (weights[variable] === 0 || newestElements[variable] === pivot) continue;
      newestElements[variable] = pivot;
      members[this.used++] = variable;
    }
  }

  private compact(): void {
    const { members, memberStarts, memberEnds } = this;
    this.used = 0;
    for (const element of this.pivots) {
      if (this.absorbers[element] >= 0) continue;
      const start = memberStarts[element];
      members.copyWithin(this.used, start, memberEnds[element]);
      memberStarts[element] = this.used;
      this.used += memberEnds[element] - start;
      memberEnds[element] = this.used;
    }
  }
}
