import { denseEigenpairs } from "./jacobi.js";
import { addMultiple, createNoise, norm, removeDirection, scale } from "./vectors.js";

/** Writes the product of a matrix and `x` into `out`, and may pause to be cancelled. */
export type Product = (x: Float64Array, out: Float64Array) => Promise<void>;

/** Entries recombined at a time: few enough for that slice of every vector to stay in cache. */
const BLOCK = 512;
/** A product that shrinks this far on losing its known directions holds only rounding. */
const BREAKDOWN = 1e-14;

/** An orthonormal Lanczos basis of bounded size, with the matrix projected onto it. */
export class LanczosBasis {
  /** After {@link compress}, the first ones are the best estimates of eigenvectors. */
  readonly vectors: Float64Array[];
  private readonly fillWithNoise = createNoise();
  private projection: Float64Array[] = [];
  private excluded: readonly Float64Array[] = [];
  private kept = 0;

  constructor(size: number, capacity: number) {
    this.vectors = Array.from({ length: capacity + 1 }, () => new Float64Array(size));
  }

  /** Starts afresh, at right angles to the given unit vectors. */
  startFromNoise(excluded: readonly Float64Array[]): void {
    this.excluded = excluded;
    this.clear();
    this.drawDirection(0);
  }

  /** Starts afresh from the sum of the best estimates, as a change of matrix requires. */
  startFromEstimates(count: number): void {
    const [start] = this.vectors;
    for (const estimate of this.vectors.slice(1, count)) addMultiple(start, 1, estimate);
    scale(start, 1 / norm(start));
    this.clear();
  }

  /** Takes Lanczos steps until the basis is full. */
  async expand(product: Product): Promise<void> {
    const { vectors, projection } = this;
    for (let step = this.kept; step < projection.length; step++) {
      const next = vectors[step + 1];
      await product(vectors[step], next);
      const before = norm(next);
      const shares = projection[step].fill(0);
      // In exact arithmetic these two are all; with them gone, one full pass mostly suffices.
      for (let index = step; index >= Math.max(0, step - 1); index--)
        shares[index] = removeDirection(next, vectors[index]);
      const length = this.orthogonalize(step + 1, shares);
      for (let index = 0; index < step; index++) projection[index][step] = shares[index];
      if (length > BREAKDOWN * before) scale(next, 1 / length);
      else if (step + 1 + this.excluded.length < next.length) this.drawDirection(step + 1);
    }
  }

  /** The thick restart: keeps the best `keep` estimates, and gives all estimated eigenvalues. */
  compress(keep: number): number[] {
    const { vectors, projection } = this;
    const pairs = denseEigenpairs(projection);
    const full = pairs.length;
    this.kept = Math.min(keep, full);
    this.recombine(pairs.slice(0, this.kept).map(({ vector }) => vector));
    [vectors[this.kept], vectors[full]] = [vectors[full], vectors[this.kept]];
    projection.forEach((row, index) => (row.fill(0)[index] = pairs[index].value));
    return pairs.map(({ value }) => value);
  }

  private clear(): void {
    const length = Math.min(this.vectors.length - 1, this.vectors[0].length - this.excluded.length);
    this.projection = Array.from({ length }, () => new Float64Array(length));
    this.kept = 0;
  }

  private drawDirection(index: number): void {
    this.fillWithNoise(this.vectors[index]);
    scale(this.vectors[index], 1 / this.orthogonalize(index));
  }

  /** Turns a vector at right angles to all before it, and gives the length that is left. */
  private orthogonalize(index: number, shares?: Float64Array): number {
    const vector = this.vectors[index];
    for (let length = norm(vector); ;) {
      for (const unit of this.excluded) removeDirection(vector, unit);
      for (let earlier = 0; earlier < index; earlier++) {
        const share = removeDirection(vector, this.vectors[earlier]);
        if (shares) shares[earlier] += share;
      }
      const before = length;
      length = norm(vector);
      // Only heavy cancellation leaves enough rounding to need another pass.
      if (!(length < before / 2)) return length;
    }
  }

  private recombine(weights: Float64Array[]): void {
    const size = this.vectors[0].length;
    const sums = weights.map(() => new Float64Array(BLOCK));
    for (let start = 0; start < size; start += BLOCK) {
      const slices = this.vectors.map((vector) => vector.subarray(start, start + BLOCK));
      const mixed = sums.map((sum) => sum.subarray(0, slices[0].length).fill(0));
      mixed.forEach((sum, target) => {
        for (let source = 0; source < weights[target].length; source++)
          addMultiple(sum, weights[target][source], slices[source]);
      });
      mixed.forEach((sum, target) => {
        slices[target].set(sum);
      });
    }
  }
}
