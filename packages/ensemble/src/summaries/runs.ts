import type { Outputs } from "@vagile/core";
import type { EnsembleDesign } from "../design.js";
import { describeSpread, spreadOf, statisticsOf } from "../tally/spread.js";
import type { RunRow } from "../tally/tally.js";
import { distinct, parameterFields } from "./labels.js";

/** The names of the runs' headline numbers, in the order in which they first appear. */
export function numberNames(rows: readonly RunRow[]): string[] {
  const names = new Set<string>();
  for (const { numbers } of rows) for (const name of numbers.keys()) names.add(name);
  return [...names];
}

export const succeeded = (rows: readonly RunRow[]) => rows.filter((row) => row.cause === undefined);

/** The statistics of each number over some runs. */
export function describeNumbers(rows: readonly RunRow[], names: readonly string[]): number[] {
  return names.flatMap((name) =>
    describeSpread(spreadOf(rows.map(({ numbers }) => numbers.get(name) ?? NaN))),
  );
}

/** Writes `runs.csv` and `sets.csv`, given a row for every run by index. */
export async function writeRunTables(
  outputs: Outputs,
  design: EnsembleDesign,
  rows: readonly RunRow[],
) {
  const { replicates } = design;
  const keys = design.parameters.map(({ key }) => key);
  const names = numberNames(rows);
  const runs = outputs.table("runs", {
    title: "Each run, with its parameters and numbers",
    columns: distinct(["run", "set", "status", ...keys, ...names, "cause"]),
  });
  const sets = outputs.table("sets", {
    title: "Each parameter set, with the statistics of its runs",
    columns: distinct(["set", ...keys, "runs", "failed", ...names.flatMap(statisticsOf)]),
  });
  for (let set = 0; set < design.sets; set++) {
    const own = rows.slice(set * replicates, (set + 1) * replicates);
    const parameters = parameterFields(design, set);
    await runs.write(
      own.map(({ index, numbers, cause }) => [
        ...[index, set, cause === undefined ? "done" : "failed", ...parameters],
        ...names.map((name) => numbers.get(name) ?? null),
        cause?.replaceAll("\n", " ") ?? null,
      ]),
    );
    const { length } = succeeded(own);
    await sets.write([
      [set, ...parameters, length, own.length - length, ...describeNumbers(own, names)],
    ]);
  }
}
