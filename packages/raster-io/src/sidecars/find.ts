import type { ByteSource } from "@vagile/core";

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** The first of these files that lies beside the raster. */
export async function findSidecar(source: ByteSource, names: readonly string[]) {
  for (const name of new Set(names)) {
    const found = await source.sibling(name);
    if (found) return found;
  }
  return undefined;
}

export async function readSidecar(
  source: ByteSource,
  names: readonly string[],
): Promise<TextFile | undefined> {
  const found = await findSidecar(source, names);
  if (!found) return undefined;
  return { name: found.name, text: new TextDecoder().decode(await found.read(0, found.size)) };
}
