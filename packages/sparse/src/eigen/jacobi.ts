const MOST_SWEEPS = 60;

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let at = 0; at < a.length; at++) {
    const first = a[at];
    a[at] = cos * first - sin * b[at];
    b[at] = sin * first + cos * b[at];
  }
}

/** Zeroes the entry at p, q by one plane rotation. */
function annihilate(rows: Float64Array[], vectors: Float64Array[], p: number, q: number): void {
  const [pp, qq, pq] = [rows[p][p], rows[q][q], rows[p][q]];
  const ratio = (qq - pp) / (2 * pq);
  const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
  const cos = 1 / Math.sqrt(tan * tan + 1);
  rotate(rows[p], rows[q], cos, tan * cos);
  rotate(vectors[p], vectors[q], cos, tan * cos);
  rows[p][p] = pp - tan * pq;
  rows[q][q] = qq + tan * pq;
  rows[p][q] = rows[q][p] = 0;
  for (let other = 0; other < rows.length; other++) {
    rows[other][p] = rows[p][other];
    rows[other][q] = rows[q][other];
  }
}

/** All eigenpairs of a small dense symmetric matrix, largest first. It overwrites the rows. */
export function denseEigenpairs(rows: Float64Array[]): { value: number; vector: Float64Array }[] {
  const size = rows.length;
  const vectors = rows.map((row, index) => row.map((_, at) => (at === index ? 1 : 0)));
  const largest = Math.max(...rows.map((row) => Math.max(...row.map(Math.abs))));
  const negligible = (largest * Number.EPSILON) / 16;
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(rows[p][q]) <= negligible) continue;
        annihilate(rows, vectors, p, q);
        rotated = true;
      }
    }
  }
  return vectors
    .map((vector, index) => ({ value: rows[index][index], vector }))
    .sort((a, b) => b.value - a.value);
}
