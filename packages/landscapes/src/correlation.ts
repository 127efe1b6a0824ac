import { InputError } from "@vagile/core";

type Matrix = readonly (readonly number[])[];

const ROUNDING = 1e-12;

function refuse(problem: string): never {
  throw new InputError(`correlation ${problem}`, { key: "correlation" });
}

/** The rows of the lower Cholesky factor: how much of each independent field a layer takes. */
export function factorCorrelation(given: number | Matrix, layers: number): Matrix {
  const matrix = typeof given === "number" ? fillMatrix(given, layers) : checkMatrix(given, layers);
  const factor: number[][] = [];
  for (let row = 0; row < layers; row++) {
    const weights: number[] = [];
    let unexplained = 1;
    for (const [col, earlier] of factor.entries()) {
      const shared = weights.reduce((sum, weight, at) => sum + weight * earlier[at], 0);
      weights.push((matrix[row][col] - shared) / earlier[col]);
      unexplained -= weights[col] ** 2;
    }
    if (unexplained <= ROUNDING) {
      refuse(
        `is not positive definite: the correlations among the first ${row + 1} layers ` +
          `contradict each other, or leave the last of them no variation of its own. ` +
          `Move them closer to 0.`,
      );
    }
    factor.push([...weights, Math.sqrt(unexplained)]);
  }
  return factor;
}

function fillMatrix(value: number, layers: number): Matrix {
  if (layers === 1) refuse("is between layers, but there is only one. Set layers to 2 or more.");
  const indices = [...Array(layers).keys()];
  return indices.map((row) => indices.map((col) => (row === col ? 1 : value)));
}

function checkMatrix(matrix: Matrix, layers: number): Matrix {
  if (matrix.length !== layers || matrix.some((row) => row.length !== layers)) {
    refuse(
      `must be ${layers} × ${layers}, a row and a column for each of the layers, but its rows ` +
        `have [${matrix.map((row) => row.length).join(", ")}] values. Change it, or layers.`,
    );
  }
  for (const [row, values] of matrix.entries()) {
    if (Math.abs(values[row] - 1) > ROUNDING) {
      refuse(`must have 1 on its diagonal, got ${values[row]} in row ${row} (counted from 0).`);
    }
    const col = values.findIndex((value, at) => Math.abs(value - matrix[at][row]) > ROUNDING);
    if (col < 0) continue;
    refuse(
      `must be symmetric, but [${row}][${col}] is ${values[col]} and [${col}][${row}] is ` +
        `${matrix[col][row]}. Make them equal.`,
    );
  }
  return matrix;
}

/** Turns independent fields into correlated ones, in place. */
export function mix(fields: readonly Float64Array[], factor: Matrix): void {
  // Last first, because each layer reads only those before it.
  for (let layer = fields.length - 1; layer > 0; layer--) {
    const [field, weights] = [fields[layer], factor[layer]];
    for (let cell = 0; cell < field.length; cell++) {
      let sum = 0;
      for (let from = 0; from <= layer; from++) sum += weights[from] * fields[from][cell];
      field[cell] = sum;
    }
  }
}
