// What Vagile's own packages share. It is not part of the public API.
export { NO_DATA, tabulateBoundary, type BoundaryTable, type Reach } from "./tabulate.js";
