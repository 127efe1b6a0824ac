/** Lines with their fields in columns. */
export function alignColumns(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach(
      (field, column) => (widths[column] = Math.max(widths.at(column) ?? 0, field.length)),
    );
  }
  return rows.map((row) =>
    (indent + row.map((field, column) => field.padEnd(widths[column])).join("  ")).trimEnd(),
  );
}

/** Whole numbers in full, and others to six digits. */
export function formatNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
