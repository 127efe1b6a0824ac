import type { Files } from "./engine/protocol.js";

const SLICE_BYTES = 1 << 20;

/** Packs slice by slice, so that the page stays alive and no file is held twice. */
export async function zipOf(files: Files): Promise<Blob> {
  const { Zip, ZipDeflate } = await import("fflate");
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([new Uint8Array(bytes)]));
  });
  for (const [name, blob] of Object.entries(files)) {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for (let at = 0; at < blob.size; at += SLICE_BYTES) {
      entry.push(new Uint8Array(await blob.slice(at, at + SLICE_BYTES).arrayBuffer()));
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}

export function saveFile(name: string, blob: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}
