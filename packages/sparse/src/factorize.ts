import { InputError, type RunControl } from "@vagile/core";
import { createCheckpoint, quote } from "@vagile/core/internal";
import { checkSystem, toVector } from "./check-system.js";
import type { Substitution } from "./dead-ends.js";
import { factorLu, NO_PIVOTING, tryCholesky, type Factored } from "./direct/factor-system.js";
import { invert } from "./direct/factors.js";
import type { SparseMatrix } from "./matrix.js";
import { createResidualCheck, type ResidualCheck } from "./residual.js";
import type { Factorization, SystemOptions } from "./solver.js";
import { entryAt } from "./symmetry.js";

/** The options of {@link factorize}. */
export interface FactorizeOptions extends SystemOptions {
  /**
   * By default Cholesky, at half the cost, wherever scaling its rows makes the matrix symmetric
   * and positive definite, and otherwise LU.
   */
  method?: "auto" | "cholesky" | "lu";
}

const RESIDUAL_ALLOWED = 1e-11;
const MOST_REFINEMENTS = 3;

function solveAndCheck(
  check: ResidualCheck,
  by: Substitution,
  b: Float64Array,
  transposed: boolean,
) {
  const x = by(b, transposed);
  for (let round = 0; ; round++) {
    const { residual, error } = check(x, b, transposed);
    if (error <= RESIDUAL_ALLOWED) return x;
    if (round === MOST_REFINEMENTS || !Number.isFinite(error)) {
      throw new InputError(
        `The solution fails its check: its relative residual is ${error.toPrecision(2)}, ` +
          `and ${RESIDUAL_ALLOWED} is allowed. ${NO_PIVOTING}`,
        { key: "matrix" },
      );
    }
    by(residual, transposed).forEach((correction, at) => (x[at] += correction));
  }
}

/** The entries of `values`, which follow a wider pattern, that the matrix also has. */
function onPatternOf(
  matrix: SparseMatrix,
  wider: SparseMatrix,
  values: Float64Array,
): SparseMatrix {
  const { rows, cols, rowStarts, colIndices } = matrix;
  const picked = new Float64Array(colIndices.length);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      picked[entry] = values[entryAt(wider, row, colIndices[entry])];
    }
  }
  return { rows, cols, rowStarts, colIndices, values: picked };
}

function offer(matrix: SparseMatrix, factored: Factored, options: SystemOptions): Factorization {
  const { factoring, substitution, whole } = factored;
  const { grid, rowSums, threads } = options;
  const check = createResidualCheck(matrix);
  const solver =
    (transposed: boolean) =>
    async (b: ArrayLike<number>, control: RunControl = {}) => {
      await createCheckpoint(control)("solving", 0, 1);
      return solveAndCheck(check, substitution, toVector("b", b, matrix.rows), transposed);
    };
  // A solution that passes its check vouches for the factors that the inverse is made from.
  const checkFactors = (by: Substitution) =>
    solveAndCheck(check, by, new Float64Array(matrix.rows).fill(1), false);
  return {
    method: factoring.sides.length === 1 ? "cholesky" : "lu",
    solve: solver(false),
    solveTransposed: solver(true),
    async inverseDiagonal(control) {
      checkFactors(substitution);
      return invert(factoring, false, { threads, ...control });
    },
    async inverseAtEntries(control) {
      const settings = { threads, ...control };
      const all = whole ? factored : await factorLu(matrix, { grid, rowSums, ...settings });
      checkFactors(all.substitution);
      const values = await invert(all.factoring, true, settings);
      return onPatternOf(matrix, all.factoring.sides[0].source, values);
    },
  };
}

/**
 * Factors a square matrix without row exchanges, so it should be positive definite or diagonally
 * dominant, as I − Q of a Markov chain is. Do not change the matrix while the result is in use.
 */
export async function factorize(
  matrix: SparseMatrix,
  options: FactorizeOptions = {},
): Promise<Factorization> {
  checkSystem(matrix, options, ["method", "grid"]);
  const { method = "auto" } = options;
  if (!["auto", "cholesky", "lu"].includes(method)) {
    throw new InputError(`method must be auto, cholesky or lu, got ${quote(method)}.`, {
      key: "method",
    });
  }
  const cholesky = method === "lu" ? undefined : await tryCholesky(matrix, options);
  if (!cholesky && method === "cholesky") {
    throw new InputError(
      "method is cholesky, but no scaling of its rows makes the matrix symmetric and positive " +
        "definite. Leave method out.",
      { key: "method" },
    );
  }
  return offer(matrix, cholesky ?? (await factorLu(matrix, options)), options);
}
