export { fromDense, fromEntries, toDense, type MatrixEntries } from "./build.js";
export { checkMatrix } from "./check.js";
export { factorize, type FactorizeOptions } from "./factorize.js";
export type { SparseMatrix } from "./matrix.js";
export { multiply, multiplyMatrices, multiplyTransposed } from "./products.js";
export { slice, transpose, type SliceOptions } from "./reshape.js";
export type { Factorization, GridLayout, Solver, SystemOptions } from "./solver.js";
