import type { QuotientGraph } from "./quotient-graph.js";

/** Finds variables with the same neighbours, and makes one supervariable of each such set. */
export class TwinFinder {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly marks: Float64Array;
  private readonly buckets: Int32Array;
  private bucketCount = 0;
  private mark = 0;

  constructor(private readonly graph: QuotientGraph) {
    const size = graph.weights.length;
    this.heads = new Int32Array(size).fill(-1);
    this.next = new Int32Array(size);
    this.marks = new Float64Array(size);
    this.buckets = new Int32Array(size);
  }

  /** Adds a candidate, with the sum of its links, which twins share. */
  add(variable: number, linkSum: number): void {
    const bucket = (linkSum & 0x7fffffff) % this.heads.length;
    if (this.heads[bucket] < 0) this.buckets[this.bucketCount++] = bucket;
    this.next[variable] = this.heads[bucket];
    this.heads[bucket] = variable;
  }

  /** Merges the twins among the candidates, and forgets the candidates. */
  merge(): void {
    const { heads, next } = this;
    while (this.bucketCount > 0) {
      const bucket = this.buckets[--this.bucketCount];
      for (let leader = heads[bucket]; next[leader] >= 0; leader = next[leader]) {
        if (this.graph.weights[leader] > 0) this.mergeInto(leader);
      }
      heads[bucket] = -1;
    }
  }

  private mergeInto(leader: number): void {
    const { links, linkStarts, linkEnds, weights, leaders } = this.graph;
    const { marks, next } = this;
    const mark = ++this.mark;
    const length = linkEnds[leader] - linkStarts[leader];
    for (let at = linkStarts[leader]; at < linkEnds[leader]; at++) marks[links[at]] = mark;
    for (let other = next[leader]; other >= 0; other = next[other]) {
      let at = linkStarts[other];
      const end = linkEnds[other];
      if (weights[other] === 0 || end - at !== length) continue;
      while (at < end && marks[links[at]] === mark) at++;
      if (at < end) continue;
      weights[leader] += weights[other];
      weights[other] = 0;
      leaders[other] = leader;
    }
  }
}
