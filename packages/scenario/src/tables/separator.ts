const SAMPLE_LINES = 50;
/** In order of precedence: a comma may also be a decimal mark. */
const SEPARATORS = ["\t", ";", ",", "|"];

/** The most lines that a separator cuts into one and the same number of fields. */
function agreement(lines: readonly string[], separator: string | RegExp): number {
  const linesByWidth = new Map<number, number>();
  for (const line of lines) {
    const fields = line.split(separator);
    const isPadding = fields.slice(0, -1).some((field) => /[,;]$/.test(field));
    if (fields.length < 2 || isPadding) continue;
    linesByWidth.set(fields.length, (linesByWidth.get(fields.length) ?? 0) + 1);
  }
  return Math.max(0, ...linesByWidth.values());
}

/** The separator of a table's fields. A space stands for any run of spaces. */
export function findSeparator(text: string): string {
  const lines = text
    .slice(0, 1e6)
    .replace(/"[^"]*"/g, "q")
    .split("\n")
    .filter((line) => /[^\s,;]/.test(line) && !line.startsWith("#"))
    .slice(0, SAMPLE_LINES);
  const scores = SEPARATORS.map((separator) => agreement(lines, separator));
  const best = Math.max(...scores);
  const spaced = agreement(
    lines.map((line) => line.trim()),
    / +/,
  );
  if (spaced > best && spaced > lines.length / 2 && best < lines.length / 2) return " ";
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ",";
}
