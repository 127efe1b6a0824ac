import type { ByteSource, Table } from "@vagile/core";
import { readTable as readBytes, type TableOptions } from "../tables/read-table.js";
import { filesIn } from "./disk-files.js";

/** Reads a CSV or similar table from a path or bytes, as a scenario does. */
export async function readTable(
  source: string | Uint8Array | ArrayBuffer | ByteSource,
  options?: TableOptions,
): Promise<Table> {
  return readBytes(typeof source === "string" ? await filesIn(".").open(source) : source, options);
}
