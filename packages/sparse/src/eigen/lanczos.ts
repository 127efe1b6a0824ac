import { InputError } from "@vagile/core";
import type { Checkpoint } from "@vagile/core/internal";
import { LanczosBasis, type Product } from "./basis.js";
import { spreadTop } from "./chebyshev.js";
import type { SymmetricOperator } from "./operator.js";
import { norm, removeDirection } from "./vectors.js";

interface Pair {
  readonly value: number;
  readonly vector: Float64Array;
}

interface Settings {
  readonly count: number;
  readonly tolerance: number;
  readonly maxProducts: number;
}

/** Restarts on the matrix itself, which settle easy cases and sketch the spectrum of hard ones. */
const PLAIN_RESTARTS = 2;

const basisCapacity = (size: number, count: number) => Math.min(size, 2 * count + 20);

/** The basis and its next vector, the results and a rival, a residual, and the polynomial's two. */
export const searchBytes = (size: number, count: number) =>
  8 * size * (basisCapacity(size, count) + count + 5) + 16 * basisCapacity(size, count) ** 2;

/** One search for the largest eigenpairs, by thick-restart Lanczos. */
export class LanczosSearch {
  private readonly basis: LanczosBasis;
  private readonly residual: Float64Array;
  private readonly found: Pair[] = [];
  private lowest = Infinity;
  private highest = -Infinity;
  private products = 0;
  private error = 1;
  private settled = 0;

  constructor(
    private readonly operator: SymmetricOperator,
    private readonly settings: Settings,
    private readonly checkpoint: Checkpoint,
  ) {
    this.basis = new LanczosBasis(operator.size, basisCapacity(operator.size, settings.count));
    this.residual = new Float64Array(operator.size);
  }

  async run(): Promise<Pair[]> {
    const { found, settings } = this;
    const { count, tolerance } = settings;
    found.push(...(await this.converge(count)));
    found.sort((a, b) => b.value - a.value);
    // One start sees one copy of a repeated eigenvalue. Others lie at right angles to those found.
    while (count > 1 && count < this.operator.size) {
      const [rival] = await this.converge(1);
      if (rival.value <= found[count - 1].value + tolerance * this.magnitude()) break;
      found[count - 1] = rival;
      found.sort((a, b) => b.value - a.value);
    }
    await this.checkpoint("finding eigenvectors", count + 1, count + 1);
    return found;
  }

  private magnitude(): number {
    return Math.max(Math.abs(this.lowest), Math.abs(this.highest));
  }

  private readonly multiply: Product = async (x, out) => {
    const { count, maxProducts, tolerance } = this.settings;
    if (this.products++ >= maxProducts) {
      throw new InputError(
        `The eigenvalues did not converge in ${maxProducts} products: the relative residual is ` +
          `${this.error.toExponential(1)}, and the tolerance ${tolerance}. ` +
          `Raise maxProducts or tolerance.`,
        { key: "maxProducts" },
      );
    }
    this.operator.multiply(x, out);
    await this.checkpoint("finding eigenvectors", this.settled, count + 1);
  };

  /** The largest eigenpairs that one start can see, at right angles to those found. */
  private async converge(wanted: number): Promise<Pair[]> {
    const { basis, multiply } = this;
    basis.startFromNoise(this.found.map(({ vector }) => vector));
    let spread: Product | undefined;
    for (let restart = 1; ; restart++) {
      await basis.expand(spread ?? multiply);
      const estimates = basis.compress(wanted + 6 + (wanted >> 2));
      if (!spread) {
        this.lowest = Math.min(this.lowest, ...estimates);
        this.highest = Math.max(this.highest, ...estimates);
      }
      const pairs = await this.accept(wanted);
      if (pairs) return pairs;
      if (spread || restart < PLAIN_RESTARTS) continue;
      const { lowest, highest } = this;
      const sketch = { lowest, highest, leastWanted: estimates[wanted - 1] };
      spread = spreadTop(multiply, this.operator.size, sketch);
      if (spread) basis.startFromEstimates(wanted);
    }
  }

  /** The best estimates, if each passes a test against the matrix itself. */
  private async accept(wanted: number): Promise<Pair[] | undefined> {
    const { residual, found } = this;
    const pairs: Pair[] = [];
    for (const vector of this.basis.vectors.slice(0, wanted)) {
      await this.multiply(vector, residual);
      const value = removeDirection(residual, vector);
      // What lies along an earlier vector is that one's error, which no further step can lessen.
      for (const earlier of found) removeDirection(residual, earlier.vector);
      this.error = norm(residual) / (this.magnitude() || 1);
      if (!(this.error <= this.settings.tolerance)) return undefined;
      this.settled = Math.max(this.settled, pairs.push({ value, vector }));
    }
    return pairs.map(({ value, vector }) => ({ value, vector: vector.slice() }));
  }
}
