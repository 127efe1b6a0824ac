import { filesAmong } from "./blob-files.js";
import type { RunResult } from "./protocol.js";

export async function makeReport({ summary, files }: RunResult): Promise<Blob> {
  const { createReport } = await import("@vagile/report");
  const folder = filesAmong(files);
  const page = await createReport({ summary, open: (name) => folder.open(name) });
  return new Blob([page], { type: "text/html" });
}
