import { isRecord } from "@vagile/core/internal";
import { keyOf } from "../scenario/values.js";
import type { Run } from "../state/runs.js";
import { describeValue } from "../wording.js";
import { DataTable } from "./data-table.js";

const MOST_ROWS = 200;
const MOST_LISTED = 24;

/** Each value by its dotted key. A short list of plain values stays in one piece. */
function flatten(value: unknown, path: string[] = []): [string, unknown][] {
  const isNested = Array.isArray(value)
    ? value.length > MOST_LISTED || value.some((part) => typeof part === "object" && part)
    : isRecord(value);
  if (!isNested) return [[keyOf(path), value]];
  return Object.entries(value as object).flatMap(([key, part]) => flatten(part, [...path, key]));
}

/** A row for each key, with its value in each run. */
function rowsOf(sources: readonly unknown[]) {
  const columns = sources.map((source) => new Map(flatten(source)));
  const keys = new Set(columns.flatMap((column) => [...column.keys()]));
  return [...keys].map((key) => ({ key, cells: columns.map((column) => column.get(key)) }));
}

function Table(props: { caption: string; runs: readonly Run[]; rows: ReturnType<typeof rowsOf> }) {
  const { caption, runs, rows } = props;
  const header = [
    "Name",
    ...runs.map(({ number }) => (runs.length > 1 ? `Run ${number}` : "Value")),
  ];
  const shown = rows
    .slice(0, MOST_ROWS)
    .map(({ key, cells }) => [key, ...cells.map(describeValue)]);
  return <DataTable caption={caption} lines={[header, ...shown]} total={rows.length + 1} />;
}

export function Numbers({ runs }: { runs: readonly Run[] }) {
  const rows = rowsOf(runs.map(({ summary }) => summary.values));
  return rows.length > 0 ? <Table caption="Numbers" runs={runs} rows={rows} /> : null;
}

/** The settings and input files in which two runs differ. */
export function Differences({ runs }: { runs: readonly Run[] }) {
  const checksums = ({ summary }: Run) =>
    Object.fromEntries(
      summary.inputs.map(({ path, sha256 }) => [`${path} (checksum)`, sha256.slice(0, 8)]),
    );
  const rows = [
    ...rowsOf(runs.map(({ summary }) => summary.scenario)),
    ...rowsOf(runs.map(checksums)).filter(({ cells }) => cells.every(Boolean)),
  ].filter(({ cells: [first, second] }) => JSON.stringify(first) !== JSON.stringify(second));
  if (rows.length === 0)
    return <p class="quiet">These runs have the same settings, files and seed.</p>;
  return <Table caption="What differs" runs={runs} rows={rows} />;
}
