import { compile } from "../stencil.wasm.js";
import { MARGIN, paddedWidth, placeColumns, type Rows, type StencilJob } from "./stencil-job.js";
import { NEGLIGIBLE } from "./stepper.js";
import { gatherWeights, weightsPerCell } from "./weights.js";

interface Kernel {
  describe(
    width: number,
    rowBytes: number,
    weightsAt: number,
    weightRowBytes: number,
    weightsPerCell: number,
    wraps: boolean,
    negligible: number,
  ): void;
  fillMargins(rowAt: number): void;
  advance(
    evenAt: number,
    oddAt: number,
    rows: number,
    first: number,
    end: number,
    steps: number,
  ): void;
}

const PAGE = 65_536;
const BYTES = Float64Array.BYTES_PER_ELEMENT;
const RESERVED_BYTES = 1024;
const TOP = 0;
const BOTTOM = 1;

/** Some rows of the map, with copies of the rows around them, in a WebAssembly memory of their own. */
export class Band {
  private readonly own: Rows;
  private readonly held: Rows;
  private readonly rowLength: number;
  private readonly places: Int32Array;
  private readonly kernel: Kernel;
  /** Both have a row of zeros above and below the rows held. */
  private x: Float64Array;
  private spare: Float64Array;
  private round = 0;

  constructor(
    private readonly job: StencilJob,
    private readonly index: number,
  ) {
    const { width, height, wraps } = job.stencil;
    const first = Math.floor((index * height) / job.bands);
    const end = Math.floor(((index + 1) * height) / job.bands);
    this.own = { first, end };
    this.held = { first: Math.max(0, first - job.depth), end: Math.min(height, end + job.depth) };
    this.rowLength = paddedWidth(width) + 2 * MARGIN;
    this.places = placeColumns(width);

    const rows = this.held.end - this.held.first;
    const xLength = (rows + 2) * this.rowLength;
    const weightRowLength = paddedWidth(width) * weightsPerCell(job);
    const weightsAt = RESERVED_BYTES + 2 * xLength * BYTES;
    const pages = Math.ceil((weightsAt + rows * weightRowLength * BYTES) / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const exports: object = new WebAssembly.Instance(compile(), { env: { memory } }).exports;
    this.kernel = exports as Kernel;
    this.kernel.describe(
      width,
      this.rowLength * BYTES,
      weightsAt,
      weightRowLength * BYTES,
      weightsPerCell(job),
      wraps,
      NEGLIGIBLE,
    );
    this.x = new Float64Array(memory.buffer, RESERVED_BYTES, xLength);
    this.spare = new Float64Array(memory.buffer, RESERVED_BYTES + xLength * BYTES, xLength);
    gatherWeights(job, this.held, new Float64Array(memory.buffer, weightsAt));
    this.readStart();
  }

  /** One round. Every band must have finished the round before. */
  advance(steps: number): void {
    const { own, held, x, spare } = this;
    if (this.round > 0) this.borrowEdges();
    const skip = this.rowLength * BYTES;
    this.kernel.advance(
      x.byteOffset + skip,
      spare.byteOffset + skip,
      held.end - held.first,
      own.first - held.first,
      own.end - held.first,
      steps,
    );
    if (steps % 2 === 1) [this.x, this.spare] = [spare, x];
    this.round++;
    this.lendEdges();
  }

  /** Writes this band's states into the job's x. */
  publish(): void {
    const { x, firstStates, stencil } = this.job;
    for (let row = this.own.first; row < this.own.end; row++) {
      const start = this.startOf(row) + MARGIN;
      for (let state = firstStates[row]; state < firstStates[row + 1]; state++) {
        x[state] = this.x[start + this.places[stencil.cells[state] - row * stencil.width]];
      }
    }
  }

  private readStart(): void {
    const { x, firstStates, stencil } = this.job;
    for (let row = this.held.first; row < this.held.end; row++) {
      const start = this.startOf(row) + MARGIN;
      for (let state = firstStates[row]; state < firstStates[row + 1]; state++) {
        this.x[start + this.places[stencil.cells[state] - row * stencil.width]] = x[state];
      }
      this.kernel.fillMargins(this.x.byteOffset + this.startOf(row) * BYTES);
    }
  }

  private lendEdges(): void {
    const { own, index, job } = this;
    if (index > 0) this.edge(index, TOP).set(this.rowsFrom(own.first));
    if (index < job.bands - 1) this.edge(index, BOTTOM).set(this.rowsFrom(own.end - job.depth));
  }

  private borrowEdges(): void {
    const { own, index, job } = this;
    if (index > 0) this.rowsFrom(own.first - job.depth).set(this.edge(index - 1, BOTTOM));
    if (index < job.bands - 1) this.rowsFrom(own.end).set(this.edge(index + 1, TOP));
  }

  private edge(band: number, side: number): Float64Array {
    const length = this.job.depth * this.rowLength;
    const start = (4 * band + 2 * side + (this.round % 2)) * length;
    return this.job.edges.subarray(start, start + length);
  }

  private rowsFrom(row: number): Float64Array {
    return this.x.subarray(this.startOf(row), this.startOf(row + this.job.depth));
  }

  private startOf(row: number): number {
    return (row - this.held.first + 1) * this.rowLength;
  }
}
