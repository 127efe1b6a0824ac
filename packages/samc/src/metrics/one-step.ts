import type { Moves } from "../stepping/request.js";

/** x Q, as a sum of terms that are not negative. */
export function stepForward({ system, stay }: Moves, x: Float64Array): Float64Array {
  const { rows, rowStarts, colIndices, values } = system;
  const next = new Float64Array(rows);
  for (let from = 0; from < rows; from++) {
    if (x[from] === 0) continue;
    for (let entry = rowStarts[from]; entry < rowStarts[from + 1]; entry++) {
      const to = colIndices[entry];
      next[to] += x[from] * (to === from ? stay[from] : -values[entry]);
    }
  }
  return next;
}

/** Q x, as a sum of terms that are not negative. */
export function stepBackward({ system, stay }: Moves, x: Float64Array): Float64Array {
  const { rows, rowStarts, colIndices, values } = system;
  const next = new Float64Array(rows);
  for (let from = 0; from < rows; from++) {
    for (let entry = rowStarts[from]; entry < rowStarts[from + 1]; entry++) {
      const to = colIndices[entry];
      next[from] += x[to] * (to === from ? stay[from] : -values[entry]);
    }
  }
  return next;
}
