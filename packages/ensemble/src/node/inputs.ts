import { createHash } from "node:crypto";
import type { ByteSource } from "@vagile/core";
import type { InputFiles, InputRecord } from "@vagile/scenario";
import { VERSION } from "@vagile/scenario/internal";
import { filesIn } from "@vagile/scenario/internal/node";
import { changedFiles, refuseChanges, type Ensemble } from "./manifest.js";

/** Files past this total stay on disk, where a model reads them band by band. */
const MOST_SHARED_BYTES = 256e6;

/** The bytes of input files by their paths in the scenario, in memory that threads share. */
export type SharedInputs = ReadonlyMap<string, Uint8Array>;

export async function checksum(folder: string, path: string): Promise<InputRecord> {
  const files = filesIn(folder);
  return { path, sha256: await files.sha256(await files.open(path)) };
}

/** Reads each input once, and refuses to go on with anything but what was planned. */
export async function shareInputs({ out, manifest }: Ensemble): Promise<SharedInputs> {
  const shared = new Map<string, Uint8Array>();
  const planned = [...manifest.inputs, ...manifest.plugins];
  const found: InputRecord[] = [];
  let room = MOST_SHARED_BYTES;
  for (const { path } of planned) {
    const source = await filesIn(manifest.folder).open(path);
    if (source.size > room) {
      found.push(await checksum(manifest.folder, path));
      continue;
    }
    room -= source.size;
    const bytes = new Uint8Array(new SharedArrayBuffer(source.size));
    bytes.set(await source.read(0, source.size));
    shared.set(path, bytes);
    found.push({ path, sha256: createHash("sha256").update(bytes).digest("hex") });
  }
  const version =
    manifest.version === VERSION ? [] : [`Vagile's version (it was ${manifest.version})`];
  refuseChanges(out, [...version, ...changedFiles(planned, found)]);
  return shared;
}

/** The scenario's files: from memory where they are shared, and else from the disk. */
export function sharedFiles({ manifest }: Ensemble, shared: SharedInputs): InputFiles {
  const disk = filesIn(manifest.folder);
  const checksums = new WeakMap<ByteSource, string | undefined>();
  function fromMemory(path: string): ByteSource | undefined {
    const bytes = shared.get(path);
    if (!bytes) return undefined;
    const source: ByteSource = {
      name: path,
      size: bytes.length,
      read: (offset, length) => Promise.resolve(bytes.slice(offset, offset + length)),
      async sibling(name) {
        const beside = path.replace(/[^/\\]*$/, "") + name;
        if (!manifest.inputs.some((input) => input.path === beside)) return undefined;
        return fromMemory(beside) ?? (await disk.open(beside));
      },
    };
    checksums.set(source, manifest.inputs.find((input) => input.path === path)?.sha256);
    return source;
  }
  return {
    open: async (path) => fromMemory(path) ?? (await disk.open(path)),
    sha256: async (source) => checksums.get(source) ?? (await disk.sha256(source)),
  };
}
