import { InputError, type ByteSource, type Table } from "@vagile/core";
import { checkOptionNames, isRecord, quote } from "@vagile/core/internal";
import { checkFileSize, decodeText } from "../read-text.js";

const LARGEST_MEGABYTES = 100;

/** What {@link readTable} takes beside the table. */
export interface TableOptions {
  /** The name that messages use. */
  readonly file?: string;
}

/**
 * Reads a CSV or similar table, finding its encoding, separator and decimal mark.
 * Functions that take points or a matrix take the result as it is.
 */
export async function readTable(
  source: Uint8Array | ArrayBuffer | ByteSource,
  options: TableOptions = {},
): Promise<Table> {
  checkOptionNames("readTable", options, ["file"]);
  const given = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  const isBytes = given instanceof Uint8Array;
  if (!isBytes && !(isRecord(given) && "read" in given)) {
    throw new InputError(
      `readTable takes bytes, got ${quote(given)}. For a path, import it from @vagile/scenario/node.`,
    );
  }
  const { file = isBytes ? "table" : given.name } = options;
  checkFileSize(file, isBytes ? given.length : given.size, LARGEST_MEGABYTES, "a table");
  const warnings: string[] = [];
  const bytes = isBytes ? given : await given.read(0, given.size);
  const text = decodeText(bytes, file, (warning) => warnings.push(warning));
  const { parseTable } = await import("./parse-table.js");
  return { ...parseTable(text, file), ...(warnings.length > 0 && { warnings }) };
}
