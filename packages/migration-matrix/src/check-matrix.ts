import { InputError } from "@vagile/core";
import { checkMatrix } from "@vagile/sparse";
import type { MigrationMatrix } from "./types.js";

/** Refuses a matrix that is unsound, or does not say which cells its rows and columns are. */
export function checkMigrationMatrix(matrix: MigrationMatrix): void {
  checkMatrix(matrix);
  const labels: Partial<MigrationMatrix> = matrix;
  if (labels.grid && labels.from?.length === matrix.rows && labels.to?.length === matrix.cols)
    return;
  throw new InputError(
    "matrix needs a grid, a cell in from for each row, and a cell in to for each column. " +
      "Make it with migrationMatrix or parseMigration.",
    { key: "matrix" },
  );
}
