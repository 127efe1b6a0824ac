import type { Table } from "@vagile/core";
import { isTable, quote, readNamedMatrix, tableError } from "@vagile/core/internal";
import type { MatrixChainOptions } from "../options.js";

const isChance = (field: string) => Math.abs(Number(field.replace(",", "."))) <= 1;

/** R's write.csv labels a matrix that has no names with V1, V2… or X1, X2… and 1, 2… */
const isFiller = (across: readonly string[], down?: readonly string[]) =>
  across.every(
    (name, index) =>
      /^[VX](\d+)$/.exec(name)?.[1] === `${index + 1}` && (!down || down[index] === `${index + 1}`),
  );

/** P, with the names of all but its last state if its header or first column has any. */
export function parseMatrixTable(table: Table): { matrix: number[][]; names?: string[] } {
  const areNames = (labels: string[]) => !labels.every(isChance);
  const { rows: matrix, rowNames, columnNames } = readNamedMatrix(table, "matrix", { areNames });
  const [across, down] = [columnNames?.slice(0, -1), rowNames?.slice(0, -1)];
  if (across && isFiller(across, down)) return { matrix };
  // R numbers the rows of a table that names only its columns.
  const isNumbered = down?.every((name, index) => name === `${index + 1}`);
  const clash =
    across && down && !isNumbered ? across.findIndex((name, at) => name !== down[at]) : -1;
  if (clash < 0) return { matrix, names: across ?? down };
  throw tableError(
    table,
    "matrix",
    `it names a state ${quote(across?.[clash])} in its header, but ${quote(down?.[clash])} in its ` +
      `first column. Give rows and columns the same names in the same order.`,
  );
}

/** The matrix and names of a chain's options, read out of the table if they give one. */
export function withoutTable({ matrix, names }: MatrixChainOptions) {
  if (!isTable(matrix)) return { matrix, names };
  const read = parseMatrixTable(matrix);
  if (!names || !read.names) return { matrix: read.matrix, names: names ?? read.names };
  throw tableError(matrix, "matrix", "it already names its states. Remove one set of names.");
}
