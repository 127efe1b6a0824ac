// What Vagile's own packages share. It is not part of the public API.
export { formatMatrixMarketHeader, formatMatrixMarketRows } from "./matrix-market/format.js";
export { norm, standardize } from "./eigen/vectors.js";
