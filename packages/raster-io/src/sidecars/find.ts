import type { ByteSource } from "@vagile/core";
import { describeBytes } from "@vagile/core/internal";
import { withExtension } from "../file-names.js";
import { damaged, refusal } from "../refusals.js";
import { decodeText } from "../text-encoding.js";

/** Room for a long table of categories. */
const MAX_TEXT_BYTES = 256e6;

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

/** The other half of a raster that is kept in two files. */
export async function requireSidecar(source: ByteSource, extension: string): Promise<ByteSource> {
  const names = [extension, extension.toUpperCase()].map((end) => withExtension(source.name, end));
  const found = await findSidecar(source, names);
  if (found) return found;
  const problem = `cannot be read without its ${extension} file, which is missing.`;
  throw refusal(source.name, `${problem} Supply ${names[0]} beside it.`);
}

export async function readText(file: ByteSource): Promise<TextFile> {
  const { name, size } = file;
  if (size > MAX_TEXT_BYTES)
    throw damaged(name, `${describeBytes(size)} is too large for a header`);
  return { name, text: decodeText(await file.read(0, size)) };
}

export async function readSidecar(
  source: ByteSource,
  names: readonly string[],
): Promise<TextFile | undefined> {
  const found = await findSidecar(source, names);
  return found && readText(found);
}
