/** Unknowns in a doubly linked list for each degree, so that any can leave in constant time. */
export class DegreeQueue {
  /** The degree that each unknown was last added with. */
  readonly degrees: Int32Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.degrees = new Int32Array(size);
    this.heads = new Int32Array(size).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  add(unknown: number, degree: number): void {
    const head = this.heads[degree];
    this.degrees[unknown] = degree;
    this.next[unknown] = head;
    this.previous[unknown] = -1;
    if (head >= 0) this.previous[head] = unknown;
    this.heads[degree] = unknown;
    if (degree < this.least) this.least = degree;
  }

  remove(unknown: number): void {
    const next = this.next[unknown];
    const previous = this.previous[unknown];
    if (next >= 0) this.previous[next] = previous;
    if (previous >= 0) this.next[previous] = next;
    else this.heads[this.degrees[unknown]] = next;
  }

  /** Takes out an unknown of least degree. The queue must not be empty. */
  pop(): number {
    while (this.heads[this.least] < 0) this.least++;
    const unknown = this.heads[this.least];
    this.remove(unknown);
    return unknown;
  }
}
