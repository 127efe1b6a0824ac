export { fromDense, fromEntries, toDense, type MatrixEntries } from "./build.js";
export { checkMatrix } from "./check.js";
export { factorize, type FactorizeOptions } from "./factorize.js";
export type { SparseMatrix } from "./matrix.js";
export { multiply, multiplyMatrices, multiplyTransposed } from "./products.js";
export { slice, transpose, type SliceOptions } from "./reshape.js";
export type { Factorization, GridLayout, Solver, SystemOptions } from "./solver.js";
export { fromMathjs, toMathjs, type MathjsLibrary, type MathjsMatrix } from "./mathjs.js";
export { formatMatrixMarket } from "./matrix-market/format.js";
export { parseMatrixMarket, type ParseMatrixMarketOptions } from "./matrix-market/parse.js";
export { largestEigenpairs, type EigenpairOptions, type Eigenpairs } from "./eigen/largest.js";
export type { SymmetricOperator } from "./eigen/operator.js";
export {
  multigrid,
  type IterativeSolver,
  type MultigridOptions,
  type SolveReport,
} from "./multigrid.js";
