import { factorize, fromEntries } from "@vagile/sparse";

// The neighbours of a cube's cells, whose factors fill in much more than a map's.
const side = 26;
const size = side ** 3;
const cells = Array.from({ length: size }, (_, cell) => cell);
const entries = cells.flatMap((cell) =>
  [0, 1, -1, side, -side, side ** 2, -(side ** 2)]
    .filter((step) => cell + step >= 0 && cell + step < size)
    .map((step) => [cell, cell + step, step === 0 ? 7 : -1]),
);
const [rowIndices, colIndices, values] = [0, 1, 2].map((at) => entries.map((entry) => entry[at]));
const matrix = fromEntries({ rows: size, cols: size, rowIndices, colIndices, values });

export default async (threads) => (await factorize(matrix, { threads })).solve(cells);
