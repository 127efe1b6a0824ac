import { InputError } from "@vagile/core";
import { describeMap, isRecord, quote, validate } from "@vagile/core/internal";
import * as z from "zod";
import type { Interactions } from "../options.js";
import { parseTable, type GivenMatrix } from "./interaction-table.js";
import { isReordering } from "./names.js";
import { describeSpecies } from "./per-species.js";

/** Row i, column j: the effect of species j on species i. */
export type InteractionMatrix = readonly (readonly number[])[];

const key = "interactions";

/** The numbers of either form, with 0 for those that are missing. */
export function readMatrix(
  given: Interactions,
  species: readonly string[] | undefined,
): GivenMatrix {
  if (isRecord(given)) {
    const table = z.strictObject({
      file: z.string().optional(),
      rows: z.array(z.array(z.string())),
      lines: z.array(z.int()).optional(),
      decimal: z.enum([".", ",", "unknown"]).optional(),
      warnings: z.array(z.string()).optional(),
    });
    return parseTable(validate(table, given, { label: key, key }), species);
  }
  const effect = z.union([z.number(), z.nan(), z.null()], "must be a finite number or null");
  const checked = validate(z.object({ [key]: z.array(z.array(effect)) }), { [key]: given });
  const orZero = (value: number | null) => (value === null || Number.isNaN(value) ? 0 : value);
  return { rows: checked[key].map((row) => row.map(orZero)) };
}

/** Checks a matrix, and puts its rows and columns in the order of the species. */
export function arrangeMatrix(given: GivenMatrix, names: readonly string[]): InteractionMatrix {
  const { rows, rowNames, columnNames, file } = given;
  const refuse = (fault: string) =>
    new InputError(`${describeMap(key, given)} ${fault}`, { key, file });
  const odd = rows.findIndex((row) => row.length !== names.length);
  if (rows.length !== names.length || odd >= 0) {
    const found =
      rows.length === names.length
        ? `${rows[odd].length} numbers in row ${odd + 1}`
        : `${rows.length} rows of numbers`;
    throw refuse(
      `has ${found}, but there are ${describeSpecies(names)}. Give a row and a column for each.`,
    );
  }
  const [rowOf, columnOf] = [rowNames ?? columnNames, columnNames ?? rowNames].map(
    (labels = names) => {
      if (isReordering(labels, names)) return names.map((name) => labels.indexOf(name));
      throw refuse(
        `has the names ${quote(labels)}, but there are ${describeSpecies(names)}. ` +
          `Name each species once, or remove the names to match by position.`,
      );
    },
  );
  const matrix = rowOf.map((row) => columnOf.map((column) => rows[row][column]));
  const selfish = matrix.findIndex((row, index) => row[index] !== 0);
  if (selfish < 0) return matrix;
  throw refuse(
    `has ${matrix[selfish][selfish]} on the diagonal, for species ${quote(names[selfish])}. ` +
      `A species already limits itself through its capacity and growth function, so that would ` +
      `count twice. Leave the diagonal empty, NA or 0.`,
  );
}
