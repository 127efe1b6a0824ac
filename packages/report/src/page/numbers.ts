import type { Json } from "@vagile/core";
import { isRecord } from "@vagile/core/internal";
import { formatNumber, readable } from "../wording.js";
import { markup, table, within, type Html } from "./html.js";

const LONGEST_HEADLINE = 16;
const BYTES_FOR_EACH_KIND = 100e3;

function describe(value: unknown): string {
  if (typeof value === "number" && Number.isFinite(value)) return formatNumber(value);
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map(describePart).join("; ") || "None";
  if (!isRecord(value)) return "–";
  return Object.entries(value)
    .map(([name, part]) => `${name}: ${describePart(part)}`)
    .join("; ");
}

const describePart = (part: unknown) =>
  typeof part === "object" && part !== null ? `(${describe(part)})` : describe(part);

/** Single values become cards. Those given by name, as for each species, share a table. */
export function describeNumbers(values: Readonly<Record<string, Json>>): Html[] {
  const cards: Html[] = [];
  const groups = new Map<string, Map<string, Record<string, unknown>>>();
  for (const [name, value] of Object.entries(values)) {
    if (isRecord(value)) {
      const keys = JSON.stringify(Object.keys(value));
      groups.set(keys, new Map(groups.get(keys)).set(readable(name), value));
    } else {
      const text = describe(value);
      const size = text.length > LONGEST_HEADLINE ? "long" : "short";
      cards.push(markup`<div class="${size}"><dt>${readable(name)}</dt><dd>${text}</dd></div>`);
    }
  }
  const tables = [...groups.values()].map((group) => {
    const columns = [...group.values()];
    const rows = Object.keys(columns[0]).map((key) => [
      key,
      ...columns.map((column) => describe(column[key])),
    ]);
    return table([...group.keys()].join(", "), ["", ...group.keys()], rows);
  });
  const list = markup`<dl>${within(BYTES_FOR_EACH_KIND, cards, "summary.json")}</dl>`;
  return [
    ...(cards.length > 0 ? [list] : []),
    ...within(BYTES_FOR_EACH_KIND, tables, "summary.json"),
  ];
}
