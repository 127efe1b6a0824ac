import type { ByteSource } from "@vagile/core";
import Papa from "papaparse";

const PIECE_BYTES = 1 << 20;

/** The end of the last row that is whole: a line break inside quotes ends none. */
function endOfRows(text: string): number {
  let [end, isQuoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted;
    else if (text[at] === "\n" && !isQuoted) end = at + 1;
  }
  return end;
}

/** The rows below a result's header, in batches, so that a long table need not fit in memory. */
export async function* readRows(source: ByteSource): AsyncGenerator<string[][]> {
  const decoder = new TextDecoder();
  let [text, headerRows] = ["", 1];
  for (let offset = 0; offset < source.size; offset += PIECE_BYTES) {
    const length = Math.min(PIECE_BYTES, source.size - offset);
    text += decoder.decode(await source.read(offset, length), { stream: true });
    const end = offset + length === source.size ? text.length : endOfRows(text);
    if (end === 0) continue;
    const { data } = Papa.parse<string[]>(text.slice(0, end), {
      delimiter: ",",
      skipEmptyLines: true,
    });
    yield data.slice(headerRows);
    [text, headerRows] = [text.slice(end), 0];
  }
}
