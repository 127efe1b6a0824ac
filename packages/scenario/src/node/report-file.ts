import { closeSync, lstatSync, openSync, readSync } from "node:fs";
import type { RunControl } from "@vagile/core";
import { messageOf } from "@vagile/core/internal";
import type { OpenResultFile } from "@vagile/report";
import { REPORT_FILE } from "../outputs/file-names.js";
import type { OutputFile } from "../outputs/store.js";
import type { Summary } from "../run.js";

/** The summary does not list the report, so the report ends by giving its own size. */
const sealFor = (bytes: number) =>
  `<!-- Vagile wrote ${String(bytes).padStart(10, "0")} bytes -->\n`;
const SEAL_BYTES = sealFor(0).length;

/** Whether a file is a report as Vagile left it. */
export function isOurReport(path: string): boolean {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry?.isFile() || entry.size < SEAL_BYTES) return false;
  const end = Buffer.alloc(SEAL_BYTES);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, end, 0, SEAL_BYTES, entry.size - SEAL_BYTES);
  } finally {
    closeSync(descriptor);
  }
  return end.toString() === sealFor(entry.size - SEAL_BYTES);
}

/** A report that cannot be drawn is a warning, so that it never costs a run its results. */
export async function writeReport(
  file: OutputFile,
  result: { readonly summary: Summary; readonly open: OpenResultFile },
  { signal, onProgress, onWarning }: RunControl & { onWarning?: (message: string) => void },
): Promise<void> {
  const { createReport } = await import("@vagile/report");
  const page = await createReport({ ...result, signal, onProgress }).catch((error: unknown) => {
    signal?.throwIfAborted();
    onWarning?.(
      `${REPORT_FILE} is not written (${messageOf(error)}). The other results are whole.`,
    );
  });
  if (page === undefined) return;
  await file.write(Buffer.from(page + sealFor(Buffer.byteLength(page))), 0);
  await file.close();
}
