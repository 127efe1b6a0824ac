import type { ByteSource, Grid } from "@vagile/core";
import { describeCell, quote } from "@vagile/core/internal";
import { toNumber } from "../band-settings.js";
import { allocate } from "../budget.js";
import { refusal, truncated } from "../refusals.js";
import { isGap, MARK, scanNumbers, type Scan } from "./scanner.js";

const CHUNK_BYTES = 2 ** 20;
const LONGEST_WORD = 1024;
const NEWLINE = 10;

function wordReader(file: string, grid: Grid): Scan["readWord"] {
  // Such words are mostly one no-data marker over and over, so the last is remembered.
  let last: Uint8Array = new Uint8Array(0);
  let lastValue = NaN;
  return (word, cell) => {
    let same = word.length === last.length;
    for (let at = 0; same && at < word.length; at++) same = word[at] === last[at];
    if (same) return lastValue;
    let text = "";
    for (let at = 0; at < Math.min(word.length, LONGEST_WORD); at++) {
      text += String.fromCharCode(word[at]);
    }
    const value = word.length <= LONGEST_WORD ? toNumber(text) : undefined;
    if (value === undefined) {
      const place = cell < grid.width * grid.height ? describeCell(grid, cell) : "its end";
      throw refusal(
        file,
        `holds ${quote(text)} at ${place}, which is not a number. ` +
          `Give plain numbers with spaces or tabs between them.`,
      );
    }
    [last, lastValue] = [word, value];
    return value;
  };
}

function checkScan(file: string, { width, height }: Grid, { count, marks }: Scan): void {
  const cells = width * height;
  const tally = `${height} rows × ${width} columns need ${cells} values, and it has ${count}`;
  if (count < cells) throw truncated(file, `it has too few values: ${tally}`);
  if (count > cells) {
    throw refusal(file, `has too many values: ${tally}. Correct ncols and nrows, or the cells.`);
  }
  if (marks !== (MARK.point | MARK.comma)) return;
  throw refusal(
    file,
    `has both points and commas in its numbers, so a comma could mark decimals or thousands. ` +
      `Save it with decimal points and no thousands separator.`,
  );
}

/** The values from byte `start` on, as one stream: rows may be wrapped. */
export async function readCells(text: ByteSource, start: number, grid: Grid) {
  const { name, size } = text;
  const cells = grid.width * grid.height;
  // A file too short for its cells is only counted, so a wrong header allocates nothing.
  const fits = size - start >= 2 * cells - 1;
  const values = allocate(name, Float64Array, fits ? cells : 0);
  const scan: Scan = { values, count: 0, marks: 0, readWord: wordReader(name, grid) };
  for (let at = start; at < size;) {
    const chunk = await text.read(at, Math.min(CHUNK_BYTES, size - at));
    const end = (at + CHUNK_BYTES < size && chunk.findLastIndex(isGap) + 1) || chunk.length;
    const bytes = new Uint8Array(end + 1);
    bytes.set(chunk.subarray(0, end));
    bytes[end] = NEWLINE;
    scanNumbers(bytes, scan);
    at += end || size;
  }
  checkScan(name, grid, scan);
  return values;
}
