import type { ByteSource } from "@vagile/core";

/** Where the files that a scenario names come from: a disk, or the files dropped on a page. */
export interface InputFiles {
  /** Opens a path as the scenario writes it. A missing file is an `InputError`. */
  open(path: string): Promise<ByteSource>;
  /** The SHA-256 of an opened file, in hexadecimal. */
  sha256(source: ByteSource): Promise<string>;
}

/** A file that a run read. */
export interface InputRecord {
  /** As the scenario writes it. */
  readonly path: string;
  readonly sha256: string;
}

/** Opens files, and remembers them and their sidecars for the summary. */
export function trackInputs(files: InputFiles) {
  const opened = new Map<string, ByteSource>();
  const track = (path: string, source: ByteSource): ByteSource => {
    opened.set(path, source);
    return {
      name: source.name,
      size: source.size,
      read: (offset, length) => source.read(offset, length),
      async sibling(name) {
        const sidecar = await source.sibling(name);
        return sidecar && track(path.replace(/[^/\\]*$/, "") + name, sidecar);
      },
    };
  };
  return {
    open: async (path: string) => track(path, await files.open(path)),
    /** Sorted, since files that are opened together arrive in any order. */
    async records(): Promise<InputRecord[]> {
      const records: InputRecord[] = [];
      for (const [path, source] of [...opened].sort(([a], [b]) => (a < b ? -1 : 1))) {
        records.push({ path, sha256: await files.sha256(source) });
      }
      return records;
    },
  };
}
