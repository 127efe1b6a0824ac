import type { ByteSource } from "@vagile/core";

export function memorySource(
  name: string,
  bytes: Uint8Array,
  sibling: ByteSource["sibling"],
): ByteSource {
  const read = (offset: number, length: number) =>
    Promise.resolve(bytes.subarray(offset, offset + length));
  return { name, size: bytes.length, read, sibling };
}
