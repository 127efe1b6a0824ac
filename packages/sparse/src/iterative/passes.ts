import type { Level } from "./level.js";

/** The passes over a level that a multigrid cycle makes, for A or for Aᵀ. */
export interface Passes {
  /** A forward Gauss-Seidel sweep from x = 0, whose residual is summed by group into `coarse`. */
  down(
    level: Level,
    groupOf: Int32Array,
    b: Float64Array,
    x: Float64Array,
    coarse: Float64Array,
  ): void;
  /** Adds the coarse correction to x, and sweeps backward. It may overwrite `spare`. */
  up(
    level: Level,
    groupOf: Int32Array,
    b: Float64Array,
    x: Float64Array,
    coarse: Float64Array,
    spare: Float64Array,
  ): void;
  multiply(level: Level, x: Float64Array, product: Float64Array): void;
  findResidual(level: Level, b: Float64Array, x: Float64Array, residual: Float64Array): void;
}

export const plainPasses: Passes = {
  down({ rows, rowStarts, colIndices, values, diagonalAt, weights }, groupOf, b, x, coarse) {
    for (let row = 0; row < rows; row++) {
      const diagonal = diagonalAt[row];
      const inverse = 1 / values[diagonal];
      let sum = b[row];
      for (let entry = rowStarts[row]; entry < diagonal; entry++) {
        sum -= values[entry] * x[colIndices[entry]];
      }
      x[row] = sum * inverse;
    }
    coarse.fill(0);
    for (let row = 0; row < rows; row++) {
      if (groupOf[row] < 0) continue;
      let sum = 0;
      for (let entry = diagonalAt[row] + 1, end = rowStarts[row + 1]; entry < end; entry++) {
        sum -= values[entry] * x[colIndices[entry]];
      }
      coarse[groupOf[row]] += weights[row] * sum;
    }
  },

  up({ rows, rowStarts, colIndices, values, diagonalAt }, groupOf, b, x, coarse) {
    for (let row = 0; row < rows; row++) if (groupOf[row] >= 0) x[row] += coarse[groupOf[row]];
    for (let row = rows - 1; row >= 0; row--) {
      const diagonal = diagonalAt[row];
      const inverse = 1 / values[diagonal];
      let sum = b[row];
      for (let entry = rowStarts[row]; entry < diagonal; entry++) {
        sum -= values[entry] * x[colIndices[entry]];
      }
      for (let entry = rowStarts[row + 1] - 1; entry > diagonal; entry--) {
        sum -= values[entry] * x[colIndices[entry]];
      }
      x[row] = sum * inverse;
    }
  },

  // Differences between neighbours are exact where x is smooth, so a tiny row sum is not lost.
  multiply({ rows, rowStarts, colIndices, values, rowSums }, x, product) {
    for (let row = 0, entry = 0; row < rows; row++) {
      const own = x[row];
      let sum = rowSums[row] * own;
      for (const end = rowStarts[row + 1]; entry < end; entry++) {
        sum += values[entry] * (x[colIndices[entry]] - own);
      }
      product[row] = sum;
    }
  },

  findResidual(level, b, x, residual) {
    this.multiply(level, x, residual);
    for (let row = 0; row < b.length; row++) residual[row] = b[row] - residual[row];
  },
};

export const transposedPasses: Passes = {
  down({ rows, rowStarts, colIndices, values, diagonalAt }, groupOf, b, x, coarse) {
    x.set(b);
    coarse.fill(0);
    for (let row = 0; row < rows; row++) {
      const diagonal = diagonalAt[row];
      const value = (x[row] /= values[diagonal]);
      for (let entry = rowStarts[row]; entry < diagonal; entry++) {
        const group = groupOf[colIndices[entry]];
        if (group >= 0) coarse[group] -= values[entry] * value;
      }
      for (let entry = diagonal + 1, end = rowStarts[row + 1]; entry < end; entry++) {
        x[colIndices[entry]] -= values[entry] * value;
      }
    }
  },

  up({ rows, rowStarts, colIndices, values, diagonalAt, weights }, groupOf, b, x, coarse, rest) {
    rest.set(b);
    for (let row = 0; row < rows; row++) {
      const value = x[row] + (groupOf[row] >= 0 ? weights[row] * coarse[groupOf[row]] : 0);
      for (let entry = diagonalAt[row] + 1, end = rowStarts[row + 1]; entry < end; entry++) {
        rest[colIndices[entry]] -= values[entry] * value;
      }
    }
    for (let row = rows - 1; row >= 0; row--) {
      const diagonal = diagonalAt[row];
      const value = (x[row] = rest[row] / values[diagonal]);
      for (let entry = rowStarts[row]; entry < diagonal; entry++) {
        rest[colIndices[entry]] -= values[entry] * value;
      }
    }
  },

  multiply({ rows, rowStarts, colIndices, values, rowSums }, x, product) {
    product.fill(0);
    for (let row = 0, entry = 0; row < rows; row++) {
      const own = x[row];
      let outflow = rowSums[row] * own;
      for (const end = rowStarts[row + 1]; entry < end; entry++) {
        if (colIndices[entry] === row) continue;
        const flow = values[entry] * own;
        product[colIndices[entry]] += flow;
        outflow -= flow;
      }
      product[row] += outflow;
    }
  },

  // Rounding in the sums of flows would make or lose more than a tiny row sum absorbs.
  findResidual({ rows, rowStarts, colIndices, values, rowSums }, b, x, residual) {
    const lost = new Float64Array(rows);
    const add = (at: number, term: number) => {
      const before = residual[at];
      const kept = (residual[at] += term) - before;
      lost[at] += before - (residual[at] - kept) + (term - kept);
    };
    residual.set(b);
    for (let row = 0; row < rows; row++) {
      add(row, -rowSums[row] * x[row]);
      for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        if (colIndices[entry] === row) continue;
        add(row, values[entry] * x[row]);
        add(colIndices[entry], -values[entry] * x[row]);
      }
    }
    for (let row = 0; row < rows; row++) residual[row] += lost[row];
  },
};
