import type { Row } from "@vagile/plot";
import type { TableRecord } from "@vagile/scenario";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Run } from "../state/runs.js";
import { useLoaded } from "../use-loaded.js";
import { describeValue } from "../wording.js";
import { DataTable } from "./data-table.js";

const PREVIEW_ROWS = 8;
/** Drawing a longer table would hold up the page. */
const MOST_CHARTED_ROWS = 100_000;
const LINE_COLUMN = "run and line";

const tablesOf = ({ summary }: Run) => summary.outputs.filter((output) => output.kind === "table");

async function readRows(blob: Blob, preview = 0): Promise<Partial<Record<string, string>>[]> {
  const { default: papa } = await import("papaparse");
  const text = await (preview ? blob.slice(0, 1e6) : blob).text();
  const options = { header: true, delimiter: ",", skipEmptyLines: true, preview };
  return papa.parse<Record<string, string>>(text, options).data;
}

/** The curves of several runs share their axes. */
async function drawChart(table: TableRecord, runs: readonly Run[], width: number): Promise<string> {
  const { drawCurves, drawScatter } = await import("@vagile/plot");
  const { curves, points, file } = table;
  const figure = { width, transparent: true };
  const each = await Promise.all(runs.map(({ files }) => readRows(files[file])));
  if (!curves) return points ? drawScatter({ ...points, ...figure, rows: each[0] }) : "";
  if (runs.length === 1) return drawCurves({ ...curves, ...figure, rows: each[0] });
  const rows = each.flatMap((own, at): Row[] => {
    const lineOf = (row: (typeof own)[number]) => row[curves.by ?? ""] ?? "";
    const hasSeveral = new Set(own.map(lineOf)).size > 1;
    const label = `Run ${runs[at].number}`;
    return own.map((row) => ({
      ...row,
      [LINE_COLUMN]: hasSeveral ? `${label}, ${lineOf(row)}` : label,
    }));
  });
  return drawCurves({ ...curves, ...figure, rows, by: LINE_COLUMN });
}

interface TableProps {
  readonly table: TableRecord;
  readonly runs: readonly Run[];
  readonly title: string;
}

function Chart({ table, runs, title }: TableProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const resizing = new ResizeObserver(([{ contentRect }]) => {
      setWidth(Math.max(280, 20 * Math.floor(contentRect.width / 20)));
    });
    if (frame.current) resizing.observe(frame.current);
    return () => {
      resizing.disconnect();
    };
  }, []);
  const { value: svg, error } = useLoaded(
    async () => (width ? drawChart(table, runs, width) : ""),
    [table, width, runs.at(0), runs.at(-1)],
  );
  // As an image, nothing that a table holds can act on the page.
  return (
    <div class="chart" ref={frame}>
      <h3>{title}</h3>
      {svg && <img alt={`Chart: ${title}`} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />}
      {error && <p class="callout problem">{error}</p>}
    </div>
  );
}

function Preview({ table: { file, columns, rows }, runs, title }: TableProps) {
  const blob = runs[0].files[file];
  const { value: head = [] } = useLoaded(() => readRows(blob, PREVIEW_ROWS), [blob]);
  const shorten = (field = "") =>
    /^-?\d+\.\d{6,}/.test(field) ? describeValue(Number(field)) : field;
  const lines = [columns, ...head.map((row) => columns.map((column) => shorten(row[column])))];
  return <DataTable caption={title} lines={lines} total={rows + 1} />;
}

/** Each table as the chart that its model declares, or else its first rows. */
export function Tables({ runs }: { runs: readonly Run[] }) {
  const all = runs.flatMap((run) => tablesOf(run).map((table) => ({ run, table })));
  const isCharted = ({ rows }: TableRecord) => rows <= MOST_CHARTED_ROWS;
  return (
    <>
      {all.map(({ run, table }) => {
        const sharing = all.filter(
          (other) =>
            other.table.file === table.file && other.table.curves && isCharted(other.table),
        );
        const isShared = sharing.length > 1;
        if (isShared && sharing[0].run !== run) return null;
        const Shown = (table.curves ?? table.points) && isCharted(table) ? Chart : Preview;
        const title =
          runs.length > 1 && !isShared ? `${table.title}, run ${run.number}` : table.title;
        return (
          <Shown
            key={`${run.number} ${table.file}`}
            table={table}
            runs={isShared ? runs : [run]}
            title={title}
          />
        );
      })}
    </>
  );
}
