import { compile } from "./lines.wasm.js";
import type { Stencil } from "./stencil/stencil.js";

/** The exports of assembly/lines.ts. */
interface Kernels extends WebAssembly.Exports {
  convolve: (source: number, weights: number, taps: number, line: number, length: number) => void;
  add: (line: number, length: number, sum: number) => void;
}

/** The kernel works on this many places at a time, and so may pass a line's end. */
const OVERRUN = 8;
const PAGE_BYTES = 65536;
const RESERVED_BYTES = 1024;

/**
 * Spreads a map's rows, from the top, over the rows within reach. Those are held with a margin of
 * the reach on every side, and only until they are complete.
 */
export class Convolver {
  /** What the row in hand sends, by column. */
  readonly leaving: Float64Array;
  private readonly weights: Float64Array;
  private readonly line: Float64Array;
  private readonly sums: Float64Array[];
  private readonly kernels: Kernels;

  constructor(
    private readonly width: number,
    private readonly reach: { readonly rows: number; readonly cols: number },
  ) {
    const margin = 2 * reach.cols;
    const sumLengths = Array.from({ length: 2 * reach.rows + 1 }, () => width + margin);
    const lengths = [width + 2 * margin + OVERRUN, margin + 1, width + margin + OVERRUN];
    const bytes = 8 * lengths.concat(sumLengths).reduce((sum, length) => sum + length);
    const memory = new WebAssembly.Memory({
      initial: Math.ceil((RESERVED_BYTES + bytes) / PAGE_BYTES),
    });
    let next = RESERVED_BYTES;
    const take = (length: number) => {
      next += 8 * length;
      return new Float64Array(memory.buffer, next - 8 * length, length);
    };
    const [padded, weights, line] = lengths.map(take);
    [this.weights, this.line, this.sums] = [weights, line, sumLengths.map(take)];
    this.leaving = padded.subarray(margin, margin + width);
    this.kernels = new WebAssembly.Instance(compile(), { env: { memory } }).exports as Kernels;
  }

  /** Sends `leaving` from a row. Strips with the same weights are quickest one after the other. */
  send(row: number, stencil: Stencil): void {
    const { kernels, leaving, line, reach } = this;
    let inLine: Float64Array | undefined;
    for (const { rows, firstCol, weights } of stencil) {
      const length = this.width + weights.length - 1;
      if (weights !== inLine) {
        this.weights.set((inLine = weights));
        const weightsAt = this.weights.byteOffset;
        kernels.convolve(leaving.byteOffset, weightsAt, weights.length, line.byteOffset, length);
      }
      const sumAt = this.arrivals(row + rows + reach.rows).byteOffset;
      kernels.add(line.byteOffset, length, sumAt + 8 * (firstCol + reach.cols));
    }
  }

  /** A row counted from the top of the margin. It is complete once the map's row `row` has sent. */
  arrivals(row: number): Float64Array {
    return this.sums[row % this.sums.length];
  }
}
