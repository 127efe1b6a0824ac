import type { Json, Outputs } from "@vagile/core";
import type { States, StudyArea } from "../chain.js";
import { toCells } from "../layers.js";
import type { Value } from "../metrics/evaluate.js";
import type { Request } from "./requests.js";
import { describeResult } from "./titles.js";

/** Takes a request's values in turn. Each has the form that its queries' `shape` names. */
type Writer = (value: Value, layer: number) => Promise<void> | void;
type Field = string | number;

/** Starts the map, table or summary value that a request's results go to. */
export function openWriter(request: Request, outputs: Outputs): Writer {
  const [{ shape, chain }] = request.queries;
  if (request.keys.pairwise) return pairTable(request, outputs);
  if (shape === "matrix") return matrixTable(request, outputs);
  if (shape !== "map") return summaryValue(request, outputs);
  return chain.area ? mapBands(request, chain.area, outputs) : stateTable(request, outputs);
}

function summaryValue({ label, layers }: Request, outputs: Outputs): Writer {
  const orNull = (value: number) => (Number.isNaN(value) ? null : value);
  const values: Json[] = [];
  return (value) => {
    values.push(typeof value === "number" ? orNull(value) : (value as number[]).map(orNull));
    if (values.length < (layers?.names.length ?? 1)) return;
    if (layers?.by === "cause") {
      outputs.value(label, Object.fromEntries(layers.names.map((name, at) => [name, values[at]])));
    } else outputs.value(label, layers ? values : values[0]);
  };
}

function mapBands(request: Request, area: StudyArea, outputs: Outputs): Writer {
  const { label, keys, layers } = request;
  const map = outputs.map(label, {
    ...describeResult(keys, true),
    grid: area.grid,
    dataType: "float64",
    bands: layers?.by === "time" ? "time" : "layers",
  });
  const bandNames =
    keys.time === undefined
      ? (layers?.names.map(String) ?? [keys.cause ?? label])
      : [keys.time].flat().map((time) => `t_${time}`);
  return (value, layer) => map.write(toCells(area, value as Float64Array), bandNames[layer]);
}

/** A table whose rows start with their time or cause, if there are several. */
function openTable({ label, keys, layers, queries }: Request, columns: string[], outputs: Outputs) {
  const { title, unit } = describeResult(keys, queries[0].chain.area !== undefined);
  const isSeries = layers?.by === "time";
  const table = outputs.table(label, {
    title: `${title}; unit: ${unit}`,
    columns: layers ? [layers.by, ...columns] : columns,
    ...(isSeries && { curves: { x: "time", y: ["value"], by: "state" } }),
  });
  return (rows: Field[][], layer: number) =>
    table.write(layers ? rows.map((row) => [layers.names[layer], ...row]) : rows);
}

const columnsOf = ({ area }: States, role: string) =>
  area ? [`${role}Row`, `${role}Col`] : [role];

/** A state in the columns that `columnsOf` names. */
function fieldsOf({ area, names }: States, state: number): Field[] {
  if (!area) return [names?.[state] ?? state];
  const cell = area.cells[state];
  return [Math.floor(cell / area.grid.width), cell % area.grid.width];
}

function stateTable(request: Request, outputs: Outputs): Writer {
  const [{ chain }] = request.queries;
  const write = openTable(request, ["state", "value"], outputs);
  return (value, layer) =>
    write(
      Array.from(value as Float64Array, (entry, state) => [...fieldsOf(chain, state), entry]),
      layer,
    );
}

function pairTable(request: Request, outputs: Outputs): Writer {
  const [{ chain, origins, dests }] = request.queries;
  const columns = [...columnsOf(chain, "origin"), ...columnsOf(chain, "dest"), "value"];
  const write = openTable(request, columns, outputs);
  const toRow = (entry: number, pair: number) => [
    ...fieldsOf(chain, origins[pair].state),
    ...fieldsOf(chain, dests[pair]),
    entry,
  ];
  return (value, layer) => write((value as number[]).map(toRow), layer);
}

function matrixTable(request: Request, outputs: Outputs): Writer {
  const [{ chain }] = request.queries;
  const dests = Array.from({ length: chain.size }, (_, state) => {
    const fields = fieldsOf(chain, state);
    return chain.area ? `r${fields[0]}c${fields[1]}` : String(fields[0]);
  });
  const write = openTable(request, [...columnsOf(chain, "origin"), ...dests], outputs);
  return async (value, layer) => {
    for (const [state, row] of (value as Float64Array[]).entries()) {
      await write([[...fieldsOf(chain, state), ...row]], layer);
    }
  };
}
