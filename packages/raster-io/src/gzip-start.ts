import { checkCellBudget, type BudgetedSource } from "./budget.js";
import { unpackedName } from "./file-names.js";
import { isTiff } from "./geotiff/tags.js";
import { decodeText } from "./text-encoding.js";

const HEAD_BYTES = 2 ** 16;
/** Far more than a number and its padding take, even in UTF-16. */
const BYTES_PER_CELL = 256;
const SLACK_BYTES = 2 ** 24;

/** The most that a gzipped file which starts like this can hold, so that a bomb is stopped early. */
export function plausibleLength(source: BudgetedSource, start: Uint8Array): number {
  if (isTiff(start)) return Infinity;
  const text = decodeText(start.subarray(0, HEAD_BYTES));
  const [width, height] = [/ncols\s+(\d+)\s/i, /nrows\s+(\d+)\s/i].map((key) =>
    Number(key.exec(text)?.[1]),
  );
  if (width > 0 && height > 0) {
    checkCellBudget(source, { width, height });
    return width * height * BYTES_PER_CELL + SLACK_BYTES;
  }
  const lacksHeader = /\.(asc|tiff?)$/i.test(unpackedName(source.name)) && !/ncols/i.test(text);
  return lacksHeader ? SLACK_BYTES : Infinity;
}
